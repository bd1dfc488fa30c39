// Groups rows of sales by region and product, and adds up each group's average.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const regions = ["north", "south", "east", "west"];
  const rows = [];
  for (let i = 0; i < 3000; i++)
    rows.push({
      id: i,
      region: regions[i % 4],
      product: `P${i % 37}`,
      qty: (i % 9) + 1,
      price: 2.5 + (i % 13),
    });
  let sum = 0;
  for (let round = 0; round < 75; round++) {
    const groups = new Map();
    for (const row of rows) {
      const key = `${row.region}/${row.product}`;
      if (!groups.has(key)) groups.set(key, { count: 0, total: 0 });
      const group = groups.get(key);
      group.count += 1;
      group.total += row.qty * row.price;
    }
    for (const key of [...groups.keys()].sort()) sum += groups.get(key).total / groups.get(key).count;
  }
  return Math.trunc(sum);
}
