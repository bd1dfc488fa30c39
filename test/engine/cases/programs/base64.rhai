const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

fn encode(text) {
    let bytes = text.to_blob();
    let out = "";
    for at in range(0, bytes.len, 3) {
        let group = bytes.get(at) << 16 | bytes.get(at + 1) << 8 | bytes.get(at + 2);
        for i in 0..4 {
            out += if i <= bytes.len - at { global::ALPHABET[group.get_bits(18 - 6 * i, 6)] } else { '=' };
        }
    }
    out
}

fn decode(text) {
    let bytes = blob();
    let held = 0;
    let count = 0;
    for c in text - '=' {
        held = (held << 6 | global::ALPHABET.index_of(c)) & 0xFFFF;
        count += 6;
        if count >= 8 {
            count -= 8;
            bytes.push(held >> count);
        }
    }
    bytes.as_string()
}

for text in ["a", "ab", "abc", "żółw 🐢"] {
    print(`${encode(text)} ${decode(encode(text))}`);
}

// expect: YQ== a
// expect: YWI= ab
// expect: YWJj abc
// expect: xbzDs8WCdyDwn5Ci żółw 🐢
