// Runs the Game of Life on a wrapping grid and counts the survivors.

const W = 48;
const H = 40;

let grid = [];
let seed = 7;
for y in 0..H {
    let row = [];
    for x in 0..W {
        seed = seed * 16807 % 2147483647;
        row.push(seed % 3 == 0);
    }
    grid.push(row);
}

for generation in 0..40 {
    let next = grid;
    for y in 0..H {
        for x in 0..W {
            let around = 0;
            for dy in -1..=1 {
                for dx in -1..=1 {
                    if (dx != 0 || dy != 0) && grid[(y + dy + H) % H][(x + dx + W) % W] {
                        around += 1;
                    }
                }
            }
            next[y][x] = around == 3 || (around == 2 && grid[y][x]);
        }
    }
    grid = next;
}

grid.reduce(|alive, row| alive + row.filter(|cell| cell).len(), 0)
