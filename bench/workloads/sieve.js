// Counts the primes and twin primes below a limit with the sieve of Eratosthenes.

const LIMIT = 600000;

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const composite = new Array(LIMIT).fill(false);
  let primes = 0;
  let twins = 0;
  let previous = 2;
  for (let n = 2; n < LIMIT; n++) {
    if (composite[n]) continue;
    primes++;
    if (n - previous === 2) twins++;
    previous = n;
    for (let multiple = n * n; multiple < LIMIT; multiple += n) composite[multiple] = true;
  }
  return `${primes} primes, ${twins} twins`;
}
