fn power_mod(base, exponent, modulus) {
    let result = 1;
    while exponent > 0 {
        if exponent[0] { result = result * base % modulus; }
        base = base * base % modulus;
        exponent >>= 1;
    }
    result
}

fn is_prime(n) {
    if n < 2 || n.is_even { return n == 2; }
    let odd = n - 1;
    let twos = 0;
    do { odd /= 2; twos += 1; } until odd.is_odd;
    [2, 3, 5, 7].all(|witness| {
        let x = power_mod(witness, odd, n);
        if witness == n || x == 1 { return true; }
        for step in 0..twos {
            if x == n - 1 { return true; }
            x = x * x % n;
        }
        false
    })
}

print([1, 2, 7, 561, 7919, 25326001, 1000000007, 2147483647].filter(is_prime));
is_prime(1_000_000_000_039)

// expect: [2, 7, 7919, 1000000007, 2147483647]
// expect error: Arithmetic 5:21 Multiplication overflow: 4294967296 * 4294967296
// expect call: power_mod 17:17
// expect call: anon 16:18
// expect call: all 16:18
// expect call: is_prime 28:1
