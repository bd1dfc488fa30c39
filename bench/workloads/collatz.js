// Finds the start of the longest Collatz chain below a limit.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let best = 1;
  let bestSteps = 0;
  for (let start = 1; start < 15000; start++) {
    let n = start;
    let steps = 0;
    while (n !== 1) {
      if (n % 2 === 0) {
        n /= 2;
      } else {
        n = 3 * n + 1;
      }
      steps++;
    }
    if (steps > bestSteps) {
      best = start;
      bestSteps = steps;
    }
  }
  return `${best} takes ${bestSteps} steps`;
}
