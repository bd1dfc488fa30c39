// Counts the primes and twin primes below a limit with the sieve of Eratosthenes.

const LIMIT = 600000;

let composite = [];
composite.pad(LIMIT, false);

let primes = 0;
let twins = 0;
let previous = 2;

for n in 2..LIMIT {
    if composite[n] { continue; }
    primes += 1;
    if n - previous == 2 { twins += 1; }
    previous = n;
    let multiple = n * n;
    while multiple < LIMIT {
        composite[multiple] = true;
        multiple += n;
    }
}

`${primes} primes, ${twins} twins`
