// Rolls dice with a 64-bit xorshift generator and a linear congruential one.

let state = 0x2545F4914F6CDD1D;
let lcg = 12345;
let histogram = [];
histogram.pad(11, 0);

for roll in 0..400000 {
    state ^= state << 13;
    state ^= (state >> 7) & 0x01FFFFFFFFFFFFFF;
    state ^= state << 17;
    lcg = (lcg * 1103515245 + 12345) % 2147483648;

    let first = (state & 0xFFFFFF) % 6;
    let second = (lcg >> 16) % 6;
    histogram[first + second] += 1;
}

`${state} ${lcg} ${histogram[5]}`
