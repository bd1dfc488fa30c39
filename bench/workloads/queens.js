// Counts the solutions of the queens puzzle on boards of growing size by backtracking.

function isSafe(placed, column) {
  const row = placed.length;
  for (let r = 0; r < row; r++) {
    if (placed[r] === column || Math.abs(placed[r] - column) === row - r) return false;
  }
  return true;
}

function solve(placed, n) {
  if (placed.length === n) return 1;
  let found = 0;
  for (let column = 0; column < n; column++) {
    if (isSafe(placed, column)) {
      placed.push(column);
      found += solve(placed, n);
      placed.pop();
    }
  }
  return found;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let total = 0;
  for (let pass = 0; pass < 2; pass++) {
    for (let n = 4; n <= 9; n++) total += solve([], n);
  }
  return total;
}
