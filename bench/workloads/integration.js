const cubic = (x) => x * x * x - 2 * x + 1;

function simpson(f, from, to, steps) {
  const h = (to - from) / steps;
  let sum = f(from) + f(to);
  for (let i = 1; i < steps; i++) sum += f(from + i * h) * (i % 2 === 1 ? 4 : 2);
  return (sum * h) / 3;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let total = 0;
  for (let round = 1; round <= 200; round++) {
    const scale = round / 100;
    const functions = [cubic, (x) => scale * x * x, ((k, x) => k / (1 + x * x)).bind(undefined, scale)];
    for (const f of functions) total += simpson(f, 0, 2, 1000);
  }
  return Math.trunc(total * 1000);
}
