// Sends an array through map, filter, sort and reduce with capturing closures.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const readings = Array.from({ length: 2000 }, (_, i) => (i * 7919) % 1009);
  let checksum = 0;
  for (let pass = 1; pass <= 60; pass++) {
    const divisor = (pass % 3) + 2;
    const kept = readings.map((r) => (r * pass + 13) % 997).filter((r) => r % divisor === 0);
    kept.sort((a, b) => b - a);
    let weighted = kept.map((r, rank) => r * (rank + 1)).reduce((sum, r) => sum + r, 0);
    if (kept.some((r) => r > 990)) weighted++;
    checksum = (checksum * 31 + weighted) % 1000000007;
  }
  return checksum;
}
