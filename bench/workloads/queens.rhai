// Counts the solutions of the queens puzzle on boards of growing size by backtracking.

fn is_safe(placed, column) {
    let row = placed.len();
    for (other, r) in placed {
        if other == column || abs(other - column) == row - r {
            return false;
        }
    }
    true
}

fn solve(placed, n) {
    if placed.len() == n { return 1; }
    let found = 0;
    for column in 0..n {
        if is_safe(placed, column) {
            placed.push(column);
            found += solve(placed, n);
            placed.pop();
        }
    }
    found
}

let total = 0;
for pass in 0..2 {
    for n in 4..=9 { total += solve([], n); }
}
total
