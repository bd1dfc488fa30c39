// Rolls dice with a 64-bit xorshift generator and a linear congruential one.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let state = 0x2545f4914f6cdd1dn;
  let lcg = 12345;
  const histogram = new Array(11).fill(0);
  for (let roll = 0; roll < 400000; roll++) {
    state ^= (state << 13n) & 0xffffffffffffffffn;
    state ^= state >> 7n;
    state ^= (state << 17n) & 0xffffffffffffffffn;
    lcg = (Math.imul(lcg, 1103515245) + 12345) & 0x7fffffff;

    const first = Number(state & 0xffffffn) % 6;
    const second = (lcg >> 16) % 6;
    histogram[first + second]++;
  }
  return `${BigInt.asIntN(64, state)} ${lcg} ${histogram[5]}`;
}
