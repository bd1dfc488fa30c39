// Counts generated words in a map and reports the most frequent.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const syllables = ["ka", "lo", "mi", "ren", "tu", "sha", "vo", "ne", "pi", "dor", "el", "fa", "gu"];
  const counts = new Map();
  let seed = 99;
  for (let i = 0; i < 300000; i++) {
    seed = (seed * 48271) % 2147483647;
    const word =
      syllables[seed % 13] + syllables[Math.floor(seed / 13) % 13] + syllables[Math.floor(seed / 169) % 13];
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  let top = "";
  let most = 0;
  for (const word of [...counts.keys()].sort()) {
    if (counts.get(word) > most) {
      top = word;
      most = counts.get(word);
    }
  }
  return `${counts.size} words, ${top} ${most} times`;
}
