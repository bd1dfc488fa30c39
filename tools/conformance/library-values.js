/* Edge values as script text, by the reference's name for their type. `t` is a timestamp in every script. */

const MAX = "9223372036854775807";
const MIN = `(-${MAX} - 1)`;
const tagged = (value) => `{ let v = ${value}; v.set_tag(7); v }`;
const decimal = (text) => `parse_decimal("${text}")`;
const words = (text) => text.split(" ");
const counting = (length, item) => `[${Array.from({ length }, (_, i) => item(i)).join(", ")}]`;

/** Small enough to be a length that the reference can allocate. */
export const LENGTHS = [...words("0 1 2 3 5 8 64 130 300 (-1) (-2) (-5) (-9) (-200)"), MIN];

const INTEGERS = [
  ...LENGTHS,
  ...words("4 10 16 36 63 255 (-64) (-65) 2147483648 4294967296 9007199254740991 9007199254740992"),
  ...["(-9007199254740993)", "0x0102030405060708", MAX, tagged("2")],
];

const FLOATS = [
  ...words("0.0 (-0.0) 1.0 (-1.0) 0.5 2.5 (-2.5) 0.1 10.0 1234.5678 1e-17 1e13 1e16 1e300 5e-324"),
  ...words("9007199254740992.0 9223372036854775808.0 (-9223372036854775808.0) 0.49999999999999994"),
  ...["(0.0 / 0.0)", "(1.0 / 0.0)", "(-1.0 / 0.0)", tagged("1.5")],
];

const DECIMALS = [
  ...words("0 0.00 1 -1 2 1.50 2.5 -2.5 0.1 -0.045 12.3456 100 9223372036854775808").map(decimal),
  ...words("79228162514264337593543950335 0.0000000000000000000000000001").map(decimal),
  tagged(decimal("3.0")),
];

const CHARS = [...words("'a' 'l' 'Z' ',' 'é' 'ß' 'İ' '😀' '\\n' '\\uFFFD' '\\x00'"), "' '", tagged("'o'")];

const STRINGS = [
  ...["", "a", "l", "ll", ",", "hello", "Hello, wörld", "a,b,,c,", "aaa", " \\t a  b\\u0085\\u3000", "  "],
  ...["😀", "a😀b😀", "\\uFFFD", "ΟΔΟΣ ßİǅ", 'q\\"\\\\\\n\\x7f'],
  ...["ab, ".repeat(32), "hello, ".repeat(20), " é😀l,".repeat(40), "hello, ".repeat(10), "ß".repeat(70)],
]
  .map((text) => `"${text}"`)
  .concat(tagged('"hello"'));

const NUMERALS = [
  ...words("0 -0 +7 -42 007 1_000 ff Z 0x10 - + --1 1.50 -.5 5. . 1e3 1E-2 1e 1e999 inf -Infinity NaN ١"),
  ...words(
    `2147483648 9007199254740993 ${MAX} 9223372036854775808 -9223372036854775808 -9223372036854775809`,
  ),
  ...["", " 12\\n", "1 2", "99999999999999999999x", `${"0".repeat(200)}1`, "9".repeat(200), "1".repeat(63)],
].map((text) => `"${text}"`);

const DOCUMENT = '{"a": [1, -2.5e+3, true, null], "é😀": {"b": "x\\n\\u00e9\\ud83d\\ude00"},\n "c": false}';

const JSON_TEXTS = [
  ...Array.from([...DOCUMENT, ""], (_, i) => [...DOCUMENT].slice(0, i).join("")),
  ...Array.from(DOCUMENT, (_, i) => [...DOCUMENT].toSpliced(i, 1).join("")),
  ...Array.from(DOCUMENT, (_, i) => [...DOCUMENT].toSpliced(i, 1, "é").join("")),
  ...words(
    "-0 01 -01 1e400 0e99999999999 1e99999999999 1e-99999999999 5e-324 2.2250738585072011e-308 8.41e21",
  ),
  ...words(`${MAX} 9223372036854775808 -9223372036854775808 -9223372036854775809 18446744073709551616`),
  ...words(
    '0.1234567890123456789012345 123456789012345678901234567890.75 [1,] [,] {,} {"a":1,} {"a":1,"a":2}',
  ),
  ...[
    '"a\nb"',
    '"\\udc00"',
    '"\\ud800\\u0041"',
    '"\\ud800\\n"',
    '{"__proto__":[1.5,2.0]}',
    `"${"é".repeat(200)}"`,
  ],
  ...[127, 128].map((depth) => "[".repeat(depth) + "]".repeat(depth)),
].map((text) => JSON.stringify(text));

const ARRAYS = [
  ...[
    "[]",
    "[1]",
    "[3, 1, 2]",
    "[1, 1, 2, 2, 1, 5, 4]",
    "[2.5, -0.0, 0.0, 1.0, 1.0]",
    "[1.0, 0.0 / 0.0, 0.5]",
  ],
  ...[
    '["l", "a", "😀", "\\uFFFD", "hello"]',
    "['b', 'a', 'a']",
    "[true, false]",
    "[(), ()]",
    `[${MAX}, 2, ${MIN}]`,
  ],
  ...[`[1, 1.0, "a", 'a', (), [1], #{ a: 1 }, 2]`, "[[2], [1], [1]]", `[${DECIMALS.slice(0, 6)}]`],
  ...[`[${tagged("2")}, 1, 2]`, tagged("[2, 1]"), '[Fn("abs"), Fn("abs")]'],
  counting(45, (i) => ((i * 37) % 23) - 5),
  counting(25, (i) => `${(i * 7) % 11}.5`),
  counting(25, (i) => `"k${(i * 7) % 11}"`),
];

const BLOBS = [
  ...["blob()", "blob(1, 255)", '"hello".to_blob()', '"é😀 and more".to_blob()', "blob(300, 97)"],
  ...['"\\uFEFFa😀".to_blob().extract(0, 7)', tagged("blob(2, 1)")],
];

const MAPS = [
  ...[
    "#{}",
    "#{ a: 1 }",
    '#{ b: 2, a: 1.0, hello: "x", l: () }',
    '#{ "😀": 1, "\\uFFFD": 2, "10": 3, "9": 4, "": 5 }',
  ],
  `#{ a: [1, #{ b: 'c' }], f: Fn("abs").curry(1), r: 1..2, s: t, u: blob(2, 1), v: ${decimal("1.50")} }`,
  `#{ a: [${FLOATS}, 1e-5, 1e-6, 1e15], d: [${DECIMALS}], s: [${STRINGS}], n: ${MIN} }`,
  `{ let m = #{}; for i in 0..45 { m["k" + i] = i % 4 } m }`,
  `#{ "${"hello, ".repeat(20)}": 1, a: ${tagged("2")} }`,
  tagged("#{ a: 2 }"),
];

const BOUNDS = [
  ...words("0,0 0,1 1,3 2,2 3,1 0,5 4,70 0,63 0,64 63,64 64,65 -2,3 -3,-1 1,-1 -70,2 100,140"),
  ...[`0,${MAX}`, `2,${MAX}`, `${MIN},2`, `${MAX},${MAX}`],
];
const ranges = (dots) => BOUNDS.map((bounds) => `((${bounds.replace(",", `)${dots}(`)}))`);

const POINTERS = [
  ...[
    "|v| v",
    "|v| v == 1",
    "|v| v > 1",
    "|v| true",
    "|v, i| i",
    "|v, i| i == 1",
    "|a, b| a == b",
    "|| this",
  ],
  ...[
    "|a, b| a < b",
    "|a, b| b - a",
    "|a, b| [a, b]",
    "|a, b, i| [a, b, i]",
    "|a, b, c, d| 1",
    "|| this == 2",
  ],
  ...[
    "|| { this = [this]; true }",
    "|k| { this += 1; this == 2 }",
    "|v| if v == 2 { throw v } else { true }",
  ],
  ...["|a, b| if b == 2 { throw b } else { true }", `|v| ${tagged("true")}`, "|v| exit(v)", "|a, b| exit(a)"],
  ...words("one two three abs max is_odd to_string clear nowhere").map((name) => `Fn("${name}")`),
  ...['Fn("two").curry(2)', 'Fn("max").curry(2)', "(|a, b, c| [a, b, c]).curry(0)"],
].map((pointer) => `(${pointer})`);

/** The script functions that pointers and names above refer to. */
export const FUNCTIONS = "fn one(v) { v == 1 } fn two(a, b) { a < b } fn three(a, b, c) { c }";

const NAMES = words("one two three abs max is_odd nowhere a-b while").map((name) => `"${name}"`);

/** A value or two of every type. */
export const SAMPLES = [
  ...words('() true 2 2.0 \'a\' "a" [1] blob(1,97) #{a:1} Fn("abs") (1..3) (1..=3) range(1,5,2) t'),
  decimal("2"),
];

export const VALUES = {
  "()": ["()"],
  bool: ["true", "false", tagged("true")],
  i64: INTEGERS,
  f64: FLOATS,
  Decimal: DECIMALS,
  char: CHARS,
  string: STRINGS,
  Array: ARRAYS,
  Blob: BLOBS,
  Map: MAPS,
  FnPtr: POINTERS,
  "Range<i64>": ranges(".."),
  "RangeInclusive<i64>": ranges("..="),
  Instant: ["t", "(t + 1)", "(t - 2.5)", tagged("t")],
  Dynamic: [...SAMPLES, "1", "1.0", "1e15", MAX, '"hello"', "'😀'", "[2.5]", tagged("2"), tagged("[1]")],
};

/** Better values for one parameter, by `function.parameter`, or by the parameter's name alone. */
export const SPECIAL_VALUES = {
  "parse_int.string": NUMERALS,
  "parse_float.string": NUMERALS,
  "parse_decimal.string": NUMERALS,
  "parse_json.json": JSON_TEXTS,
  "pad.len": LENGTHS,
  "blob.len": LENGTHS,
  // The reference never returns from padding with an empty string.
  "pad.padding": STRINGS.slice(1),
  "sleep.seconds": ["0", "(-1)", "0.001", "(-0.5)", "(0.0 / 0.0)"],
  "get_fn_metadata_list.name": NAMES,
  ...Object.fromEntries(words("filter filter_func mapper reducer comparer").map((name) => [name, NAMES])),
};
