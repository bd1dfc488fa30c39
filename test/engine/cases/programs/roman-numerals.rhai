const NUMERALS = [
    [1000, "M"], [900, "CM"], [500, "D"], [400, "CD"], [100, "C"], [90, "XC"],
    [50, "L"], [40, "XL"], [10, "X"], [9, "IX"], [5, "V"], [4, "IV"], [1, "I"],
];

fn to_roman(n) {
    if n !in 1..4000 { throw `${n} has no numeral`; }
    let text = "";
    for pair in global::NUMERALS {
        while n >= pair[0] {
            text += pair[1];
            n -= pair[0];
        }
    }
    text
}

fn from_roman(text) {
    let n = 0;
    for pair in global::NUMERALS {
        while text.starts_with(pair[1]) {
            n += pair[0];
            text.crop(pair[1].len);
        }
    }
    n
}

for n in [4, 1987, 3999, 0] {
    try {
        let numeral = to_roman(n);
        print(`${n} = ${numeral} = ${from_roman(numeral)}`);
    } catch (why) {
        print(why);
    }
}

// expect: 4 = IV = 4
// expect: 1987 = MCMLXXXVII = 1987
// expect: 3999 = MMMCMXCIX = 3999
// expect: 0 has no numeral
