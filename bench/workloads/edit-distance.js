// Fills a dynamic programming table to find the edit distance of two strands of DNA.

function strand(length, seed) {
  const bases = ["A", "C", "G", "T"];
  const result = [];
  while (result.length < length) {
    seed = (seed * 75 + 74) % 65537;
    result.push(bases[seed % 4]);
  }
  return result;
}

function editDistance(a, b) {
  const table = [];
  for (let i = 0; i <= a.length; i++) {
    const row = new Array(b.length + 1).fill(0);
    row[0] = i;
    table.push(row);
  }
  for (let j = 0; j <= b.length; j++) table[0][j] = j;
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const cost = a[i - 1] === b[j - 1] ? 0 : 1;
      const gap = Math.min(table[i - 1][j], table[i][j - 1]) + 1;
      table[i][j] = Math.min(gap, table[i - 1][j - 1] + cost);
    }
  }
  return table[a.length][b.length];
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  return editDistance(strand(550, 1), strand(550, 2));
}
