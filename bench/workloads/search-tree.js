// Inserts keys into a binary search tree of maps, then measures it.

function add(node, key) {
  if (node === null) return { key, count: 1, left: null, right: null };
  if (key < node.key) node.left = add(node.left, key);
  else if (key > node.key) node.right = add(node.right, key);
  else node.count++;
  return node;
}

function height(node) {
  return node === null ? 0 : 1 + Math.max(height(node.left), height(node.right));
}

function total(node) {
  return node === null ? 0 : node.key * node.count + total(node.left) + total(node.right);
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let root = null;
  let seed = 2024;
  for (let i = 0; i < 25000; i++) {
    seed = (seed * 48271) % 2147483647;
    root = add(root, seed % 50000);
  }
  return `height ${height(root)}, total ${total(root)}`;
}
