/** The numbers in two texts, paired, if nothing else in the texts differs. */
function numberPairs(ours, theirs) {
  const [left, right] = [ours, theirs].map((text) => text.split(/(\d+(?:\.\d+)?)/));
  const alike = left.length === right.length && left.every((part, i) => i % 2 === 1 || part === right[i]);
  return alike ? left.flatMap((part, i) => (i % 2 === 1 ? [[part, right[i]]] : [])) : undefined;
}

/** Whether two decimals are at most one apart in the last place of the shorter. */
function withinLastDigit([a, b]) {
  const places = [a, b].map((text) => text.split(".")[1]?.length ?? 0);
  const most = Math.max(...places);
  const [left, right] = [a, b].map((text, i) => BigInt(text.replace(".", "") + "0".repeat(most - places[i])));
  const gap = left > right ? left - right : right - left;
  return (
    gap === 0n || (Math.max(a.length, b.length) > 25 && gap <= 10n ** BigInt(most - Math.min(...places)))
  );
}

const otherAnswer = (a, b) => a.replace(/true|false/, "") === b.replace(/true|false/, "");
const sameCharacters = (a, b) => String([...a].sort()) === String([...b].sort());
const SORTS = /^(sort|order)(_by)?$/;

/**
 * Where we differ from the reference on purpose. A rule applies when each of its patterns matches: the
 * function or operator, the script, and the two outcomes as `expectationsOf` writes them.
 */
const RULES = [
  {
    reason: "comparisons with an infinity follow IEEE 754",
    name: /^([=!<>]=|[<>])$/,
    script: /1\.0 \/ 0\.0/,
    holds: otherAnswer,
  },
  {
    reason: "NaN is not equal to zero",
    name: /^[=<>]=$/,
    script: /^(?=.*\(0\.0 \/ 0\.0\)).*[=[] ?(0|0\.0|\(-0\.0\))[;,]/,
    ours: /"bool", false/,
    holds: otherAnswer,
  },
  {
    reason: "`exit` ends the script from inside a callback too",
    script: /\| exit\(/,
    holds: (ours, theirs, name) =>
      !ours.includes("expect error") &&
      (theirs.includes("NOT AN ERROR") || SORTS.test(name) || name === "dedup"),
  },
  {
    reason: "a string keeps its tag through `let` and `const`",
    script: /(let|const) x = \[?\{ let v = "/,
    holds: (ours, theirs) => ours.replace(/(, "string", ".*"), 7, /, "$1, 0, ") === theirs,
  },
  {
    reason: "`s[-1] = c` counts from the end",
    name: /^\[\]$/,
    script: /x\[\[?\(-\d+\).* = .*'/,
    holds: (ours, theirs) => [ours, theirs].every((text) => text.includes('(), 0, "string"')),
  },
  {
    reason: "`s[i..=i]` is one character, not none",
    name: /^\[\]$/,
    script: /\)\.\.=\(/,
    ours: /array \["string", "(.|\\.|\\u\{\w+\})", |array \["\(\)", \(\), 0, "string"/u,
    holds: (ours, theirs) => theirs.includes('["string", "", ') || ours.length > theirs.length,
  },
  {
    reason: '`"" - s` is empty, not `s`',
    name: /^-=?$/,
    script: /x = \[?""/,
    ours: /"string", "", 0, ("string", "", 0, )?(\(\)|"")\]$/,
  },
  {
    reason: '`c += ""` makes a string of a character, as `c + ""` does',
    name: /^\+=$/,
    script: /x \+= \[?""/,
    ours: /\(\), 0, "string"/,
    theirs: /\(\), 0, "char"/,
  },
  {
    reason: "a sum of blobs has no tag, even if one of them is empty",
    name: /^\+$/,
    script: /blob\(\)/,
    holds: (ours, theirs) => ours === theirs.replace(/(\["blob", \[\w*\]), 7/, "$1, 0"),
  },
  {
    reason: "`m.tag = n` cannot change a constant map",
    name: /^set\$tag$/,
    ours: /AssignmentToConstant/,
    theirs: /"map", #\{/,
  },
  {
    reason: "a comparer that fails leaves items of different types in place",
    name: SORTS,
    script: /\[1, 1\.0, "a"/,
    holds: sameCharacters,
  },
  {
    reason: "a comparer that is no consistent order gives another order for more than 20 items",
    name: SORTS,
    script: /\[([^,]+, ){20}.*(a == b|b == 2|"max"|\| 1\)|\[a, b)/,
    holds: (ours, theirs) => sameCharacters(ours, theirs) || theirs.includes("panicked"),
  },
  {
    reason: "NaN has no sign when it is written to a blob",
    name: /^write_[lb]e$/,
    script: /0\.0 \/ 0\.0/,
    holds: (ours, theirs) => ours.replaceAll("7f", "ff") === theirs.replaceAll("7f", "ff"),
  },
  {
    reason: "the last digit of a decimal power, logarithm or angle function may differ",
    name: /^(\*\*=?|power|exp|ln|log|sin|cos|tan)$/,
    theirs: /"decimal"/,
    holds: (ours, theirs) => numberPairs(ours, theirs)?.every(withinLastDigit),
  },
];

/** The reason for a difference, if it is one that we mean. */
export function explain(name, { script, ours, theirs }) {
  const texts = Object.entries({ name, script, ours, theirs });
  const applies = (rule) =>
    texts.every(([key, text]) => rule[key]?.test(text) ?? true) &&
    (!rule.holds || rule.holds(ours, theirs, name));
  return RULES.find(applies)?.reason;
}
