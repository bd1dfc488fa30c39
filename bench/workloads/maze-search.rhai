// Searches a maze breadth first with a queue, from several starting cells.

fn flood(walls, start) {
    let size = walls.len();
    let seen = walls;
    let queue = [#{ x: start, y: 0, steps: 0 }];
    let total = 0;
    seen[0][start] = true;

    while !queue.is_empty() {
        let here = queue.shift();
        total += here.steps;
        for offset in [[1, 0], [0, 1], [-1, 0], [0, -1]] {
            let x = here.x + offset[0];
            let y = here.y + offset[1];
            if x < 0 || y < 0 || x >= size || y >= size || seen[y][x] { continue; }
            seen[y][x] = true;
            queue.push(#{ x: x, y: y, steps: here.steps + 1 });
        }
    }
    total
}

let walls = [];
let seed = 31;
for y in 0..100 {
    let row = [];
    for x in 0..100 {
        seed = seed * 48271 % 2147483647;
        row.push(y > 0 && seed % 4 == 0);
    }
    walls.push(row);
}

let total = 0;
for start in 0..12 { total += flood(walls, start); }
total
