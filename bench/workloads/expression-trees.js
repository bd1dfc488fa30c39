// Builds small expression trees and evaluates them by passing subtrees as arguments.

function build(depth, n) {
  if (depth === 0) return n % 3 === 0 ? { kind: "x" } : { kind: "number", value: n % 10 };
  const kinds = ["add", "multiply", "larger"];
  return { kind: kinds[n % 3], args: [build(depth - 1, n * 2 + 1), build(depth - 1, n + depth)] };
}

function evaluate(node, x) {
  if (node.kind === "number") return node.value;
  if (node.kind === "x") return x;
  const a = evaluate(node.args[0], x);
  const b = evaluate(node.args[1], x);
  switch (node.kind) {
    case "add":
      return (a + b) % 10007;
    case "multiply":
      return (a * b) % 10007;
    default:
      return Math.max(a, b);
  }
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let sum = 0;
  for (let n = 0; n < 2500; n++) {
    const tree = build(4, n);
    for (let x = 1; x < 4; x++) sum += evaluate(tree, x);
  }
  return sum;
}
