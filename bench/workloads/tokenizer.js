// Scans lines of source text by index, one character at a time, into tokens.

function isDigit(c) {
  return c >= "0" && c <= "9";
}

function isLetter(c) {
  return (c >= "a" && c <= "z") || c === "_";
}

function tokenize(line) {
  const tokens = [];
  let i = 0;
  while (i < line.length) {
    const c = line[i];
    if (c === " ") {
      i++;
    } else if (isDigit(c)) {
      let value = 0;
      while (i < line.length && isDigit(line[i])) {
        value = value * 10 + line.charCodeAt(i) - 48;
        i++;
      }
      tokens.push({ kind: "number", value });
    } else if (isLetter(c)) {
      let name = "";
      while (i < line.length && isLetter(line[i])) {
        name += line[i];
        i++;
      }
      tokens.push({ kind: "name", value: name });
    } else {
      tokens.push({ kind: "symbol", value: c });
      i++;
    }
  }
  return tokens;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let score = 0;
  for (let n = 0; n < 5000; n++) {
    const line = `net_price = (unit_cost * ${n} + 250) / units - rebate(${n % 97}, tier);`;
    for (const token of tokenize(line)) {
      if (token.kind === "number") score += token.value;
      else if (token.kind === "name") score += token.value.length;
    }
    for (const c of line) {
      if ("()".includes(c)) score++;
    }
  }
  return score;
}
