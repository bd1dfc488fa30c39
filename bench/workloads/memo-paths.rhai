// Counts paths through a grid, remembering results in a map under string keys.

const MODULUS = 1_000_000_007;

fn paths(x, y) {
    if x == 0 || y == 0 { return 1; }
    let key = `${x},${y}`;
    if key in this { return this[key]; }
    let count = (this.paths(x - 1, y) + this.paths(x, y - 1)) % global::MODULUS;
    this[key] = count;
    count
}

let total = 0;
for round in 0..300 {
    let memo = #{};
    total = (total + memo.paths(20 + round % 7, 25)) % MODULUS;
}
total
