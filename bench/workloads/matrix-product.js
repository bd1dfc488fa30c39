// Multiplies two square matrices of floats held as arrays of rows.

function makeMatrix(n, seed) {
  const rows = [];
  for (let i = 0; i < n; i++) {
    const row = [];
    for (let j = 0; j < n; j++) row.push(((i * seed + j * 7) % 19) / 8 - 1);
    rows.push(row);
  }
  return rows;
}

function multiply(a, b) {
  const n = a.length;
  const product = [];
  for (let i = 0; i < n; i++) {
    const row = [];
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i][k] * b[k][j];
      row.push(sum);
    }
    product.push(row);
  }
  return product;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const c = multiply(makeMatrix(110, 3), makeMatrix(110, 11));
  let total = 0;
  for (let i = 0; i < c.length; i++) total += c[i][i];
  return Math.trunc(total * 64);
}
