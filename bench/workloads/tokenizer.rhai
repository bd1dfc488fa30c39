// Scans lines of source text by index, one character at a time, into tokens.

fn is_digit(c) { c >= '0' && c <= '9' }
fn is_letter(c) { (c >= 'a' && c <= 'z') || c == '_' }

fn tokenize(line) {
    let tokens = [];
    let length = line.len();
    let i = 0;
    while i < length {
        let c = line[i];
        if c == ' ' {
            i += 1;
        } else if is_digit(c) {
            let value = 0;
            while i < length && is_digit(line[i]) {
                value = value * 10 + line[i].to_int() - 48;
                i += 1;
            }
            tokens.push(#{ kind: "number", value: value });
        } else if is_letter(c) {
            let name = "";
            while i < length && is_letter(line[i]) {
                name += line[i];
                i += 1;
            }
            tokens.push(#{ kind: "name", value: name });
        } else {
            tokens.push(#{ kind: "symbol", value: c });
            i += 1;
        }
    }
    tokens
}

let score = 0;
for n in 0..5000 {
    let line = `net_price = (unit_cost * ${n} + 250) / units - rebate(${n % 97}, tier);`;
    for token in tokenize(line) {
        if token.kind == "number" { score += token.value; }
        else if token.kind == "name" { score += token.value.len(); }
    }
    for c in line {
        if c in "()" { score += 1; }
    }
}
score
