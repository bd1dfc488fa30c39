fn allowed(row, column, digit) {
    for i in 0..4 {
        if this[row][i] == digit || this[i][column] == digit { return false; }
        if this[row / 2 * 2 + i / 2][column / 2 * 2 + i % 2] == digit { return false; }
    }
    true
}

fn solve(cell) {
    if cell == 16 { return true; }
    let row = cell / 4;
    let column = cell % 4;
    if this[row][column] != 0 { return this.solve(cell + 1); }
    for digit in 1..=4 {
        if !this.allowed(row, column, digit) { continue; }
        this[row][column] = digit;
        if this.solve(cell + 1) { return true; }
        this[row][column] = 0;
    }
    false
}

let puzzle = [[0, 0, 0, 3], [0, 4, 0, 0], [0, 0, 3, 0], [1, 0, 0, 0]];
let board = puzzle;
print(board.solve(0));
for row in board { print(row); }
puzzle

// expect: true
// expect: [2, 1, 4, 3]
// expect: [3, 4, 1, 2]
// expect: [4, 2, 3, 1]
// expect: [1, 3, 2, 4]
// expect value: array [[0, 0, 0, 3], [0, 4, 0, 0], [0, 0, 3, 0], [1, 0, 0, 0]]
