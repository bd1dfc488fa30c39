const BASE = 1_000_000_000_000;

fn times(factor) {
    let carry = 0;
    for i in 0..this.len {
        let product = this[i] * factor + carry;
        this[i] = product % global::BASE;
        carry = product / global::BASE;
    }
    if carry > 0 { this.push(carry); }
}

fn digits(limbs) {
    let head = limbs.pop().to_string();
    limbs.reduce_rev(|text, limb| text + (global::BASE + limb).to_string().sub_string(1), head)
}

let limbs = [1];
for n in 2..=30 { limbs.times(n); }
print(digits(limbs));
limbs.times(1_000_003);
digits(limbs)

// expect: 265252859812191058636308480000000
// expect value: string "265253655570770495209484388925440000000"
