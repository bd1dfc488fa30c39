// Computes a Fibonacci number by naive recursion.

function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  return fib(28);
}
