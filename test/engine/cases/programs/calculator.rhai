fn peek() { this.text.get(this.at) }

fn atom() {
    if this.peek() == '-' { this.at += 1; return -this.atom(); }
    if this.peek() == '(' {
        this.at += 1;
        let inner = this.sum();
        if this.peek() != ')' { throw `expected ) at ${this.at}`; }
        this.at += 1;
        return inner;
    }
    let start = this.at;
    while (this.peek() ?? ' ') in "0123456789." { this.at += 1; }
    if start == this.at { throw `expected a number at ${start}`; }
    parse_float(this.text.sub_string(start..this.at))
}

fn product() {
    let value = this.atom();
    loop {
        switch this.peek() {
            '*' => { this.at += 1; value *= this.atom(); }
            '/' => { this.at += 1; value /= this.atom(); }
            _ => return value,
        }
    }
}

fn sum() {
    let value = this.product();
    while this.peek() in ['+', '-'] {
        let sign = if this.peek() == '+' { 1 } else { -1 };
        this.at += 1;
        value += sign * this.product();
    }
    value
}

for text in ["1 + 2 * 3", "-(4 - 6) / 8", "2 * (3 + 4", "5 + x"] {
    let reader = #{ text: text - ' ', at: 0 };
    try { print(`${text} = ${reader.sum()}`); } catch (why) { print(`${text}: ${why}`); }
}

// expect: 1 + 2 * 3 = 7.0
// expect: -(4 - 6) / 8 = 0.25
// expect: 2 * (3 + 4: expected ) at 6
// expect: 5 + x: expected a number at 2
