function paths(memo, x, y) {
  if (x === 0 || y === 0) return 1;
  const key = `${x},${y}`;
  if (memo.has(key)) return memo.get(key);
  const count = (paths(memo, x - 1, y) + paths(memo, x, y - 1)) % 1_000_000_007;
  memo.set(key, count);
  return count;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let total = 0;
  for (let round = 0; round < 300; round++) {
    total = (total + paths(new Map(), 20 + (round % 7), 25)) % 1_000_000_007;
  }
  return total;
}
