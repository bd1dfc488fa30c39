// Counts generated words in a map and reports the most frequent.

let syllables = ["ka", "lo", "mi", "ren", "tu", "sha", "vo", "ne", "pi", "dor", "el", "fa", "gu"];
let counts = #{};
let seed = 99;

for i in 0..300000 {
    seed = (seed * 48271) % 2147483647;
    let word = syllables[seed % 13] + syllables[seed / 13 % 13] + syllables[seed / 169 % 13];
    if word in counts {
        counts[word] += 1;
    } else {
        counts[word] = 1;
    }
}

let top = "";
let most = 0;
for word in counts.keys() {
    if counts[word] > most {
        top = word;
        most = counts[word];
    }
}
`${counts.len()} words, ${top} ${most} times`
