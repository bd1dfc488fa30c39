// Sums the escape times over a grid of the Mandelbrot set.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const size = 150;
  let total = 0;
  for (let row = 0; row < size; row++) {
    const ci = (2.5 * row) / size - 1.25;
    for (let col = 0; col < size; col++) {
      const cr = (2.5 * col) / size - 2;
      let zr = 0;
      let zi = 0;
      let i = 0;
      while (i < 100 && zr * zr + zi * zi < 4.0001) {
        const t = zr * zr - zi * zi + cr;
        zi = 2 * zr * zi + ci;
        zr = t;
        i++;
      }
      total += i;
    }
  }
  return total;
}
