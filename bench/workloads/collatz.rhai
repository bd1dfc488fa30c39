// Finds the start of the longest Collatz chain below a limit.

let best = 1;
let best_steps = 0;

for start in 1..15000 {
    let n = start;
    let steps = 0;
    while n != 1 {
        if n % 2 == 0 {
            n /= 2;
        } else {
            n = 3 * n + 1;
        }
        steps += 1;
    }
    if steps > best_steps {
        best = start;
        best_steps = steps;
    }
}

`${best} takes ${best_steps} steps`
