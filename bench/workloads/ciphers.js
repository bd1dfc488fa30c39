const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

function shift(text, by) {
  let shifted = "";
  for (const c of text) {
    const position = ALPHABET.indexOf(c);
    shifted += position < 0 ? c : ALPHABET[(position + by) % 26];
  }
  return shifted;
}

function reversed(word) {
  let result = "";
  for (let i = word.length - 1; i >= 0; i--) result += word[i];
  return result;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const text = "a level racecar sped past the civic hall at noon while anna kept her kayak dry";
  let palindromes = 0;
  let vowels = 0;
  for (let round = 0; round < 7000; round++) {
    for (const word of shift(text, round).split(" ")) {
      if (word === reversed(word)) palindromes++;
      if (word.startsWith("e") || word.endsWith("o")) vowels += word.length;
    }
  }
  return `${palindromes} ${vowels}`;
}
