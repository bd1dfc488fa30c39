function merge(left, right) {
  const merged = [];
  while (left.length > 0 && right.length > 0) merged.push(left[0] <= right[0] ? left.shift() : right.shift());
  return merged.concat(left, right);
}

function mergeSort(items) {
  if (items.length <= 1) return items;
  const middle = items.length >> 1;
  return merge(mergeSort(items.slice(0, middle)), mergeSort(items.slice(middle)));
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let checksum = 0;
  for (let round = 1; round <= 60; round++) {
    const items = [];
    for (let i = 0; i < 1500; i++) items.push((i * 7919 + round * 31) % 10007);
    for (const [rank, value] of mergeSort(items).entries()) checksum = (checksum + value * rank) % 1_000_003;
  }
  return checksum;
}
