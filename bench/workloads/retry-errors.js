function check(quantity) {
  if (quantity <= 0) throw "not positive";
  if (quantity > 800) throw { code: 413, quantity };
  return quantity;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let total = 0;
  let refused = 0;
  for (let i = 0; i < 400000; i++) {
    try {
      total += check(((i * 37) % 1200) - 150) * 3;
    } catch (problem) {
      refused += typeof problem === "object" ? problem.code : 1;
    }
  }
  return `${total} ${refused}`;
}
