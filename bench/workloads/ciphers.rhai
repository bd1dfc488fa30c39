// Shifts letters, reverses words and looks for palindromes, one character at a time.

const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

fn shift(text, by) {
    let shifted = "";
    for c in text.chars() {
        let position = global::ALPHABET.index_of(c);
        shifted += if position < 0 { c } else { global::ALPHABET[(position + by) % 26] };
    }
    shifted
}

fn reversed(word) {
    let result = "";
    for i in range(word.len() - 1, -1, -1) { result += word[i]; }
    result
}

let text = "a level racecar sped past the civic hall at noon while anna kept her kayak dry";
let palindromes = 0;
let vowels = 0;
for round in 0..7000 {
    for word in shift(text, round).split(" ") {
        if word == reversed(word) { palindromes += 1; }
        if word.starts_with("e") || word.ends_with("o") { vowels += word.len(); }
    }
}
`${palindromes} ${vowels}`
