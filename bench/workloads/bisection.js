// Finds roots and areas of functions that are passed around as closures.

function area(f, from, to, steps) {
  const width = (to - from) / steps;
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += f(from + (i + 0.5) * width) * width;
  return sum;
}

function root(f, from, to) {
  let low = from;
  let high = to;
  for (let step = 0; step < 40; step++) {
    const middle = (low + high) / 2;
    if (f(middle) > 0) high = middle;
    else low = middle;
  }
  return low;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let total = 0;
  for (let n = 1; n <= 1500; n++) {
    const parabola = (x) => x * x - n;
    total += area(parabola, 0, root(parabola, 0, 100), 200);
  }
  return Math.trunc(total);
}
