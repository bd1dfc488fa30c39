// Searches a maze breadth first with a queue, from several starting cells.

function flood(walls, start) {
  const size = walls.length;
  const seen = walls.map((row) => [...row]);
  const queue = [{ x: start, y: 0, steps: 0 }];
  let total = 0;
  seen[0][start] = true;
  while (queue.length > 0) {
    const here = queue.shift();
    total += here.steps;
    for (const offset of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]) {
      const x = here.x + offset[0];
      const y = here.y + offset[1];
      if (x < 0 || y < 0 || x >= size || y >= size || seen[y][x]) continue;
      seen[y][x] = true;
      queue.push({ x, y, steps: here.steps + 1 });
    }
  }
  return total;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const walls = [];
  let seed = 31;
  for (let y = 0; y < 100; y++) {
    const row = [];
    for (let x = 0; x < 100; x++) {
      seed = (seed * 48271) % 2147483647;
      row.push(y > 0 && seed % 4 === 0);
    }
    walls.push(row);
  }
  let total = 0;
  for (let start = 0; start < 12; start++) total += flood(walls, start);
  return total;
}
