// Runs the Game of Life on a wrapping grid and counts the survivors.

const W = 48;
const H = 40;

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let grid = [];
  let seed = 7;
  for (let y = 0; y < H; y++) {
    const row = [];
    for (let x = 0; x < W; x++) {
      seed = (seed * 16807) % 2147483647;
      row.push(seed % 3 === 0);
    }
    grid.push(row);
  }
  for (let generation = 0; generation < 40; generation++) {
    const next = grid.map((row) => row.slice());
    for (let y = 0; y < H; y++) {
      for (let x = 0; x < W; x++) {
        let around = 0;
        for (let dy = -1; dy <= 1; dy++) {
          for (let dx = -1; dx <= 1; dx++) {
            if ((dx !== 0 || dy !== 0) && grid[(y + dy + H) % H][(x + dx + W) % W]) around++;
          }
        }
        next[y][x] = around === 3 || (around === 2 && grid[y][x]);
      }
    }
    grid = next;
  }
  return grid.reduce((alive, row) => alive + row.filter((cell) => cell).length, 0);
}
