import { FUNCTIONS, SAMPLES, SPECIAL_VALUES, VALUES } from "./library-values.js";

/** The most argument lists that one overload, or one pair of types under an operator, is tried with. */
const MOST_CALLS = 120;
const MOST_OPERATIONS = 60;

const ARITHMETIC = ["+", "-", "*", "/", "%", "**", "<<", ">>", "&", "|", "^"];
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

/** All ways to take a value from each pool, or a spread of them that is the same in every run. */
function combinations(pools, most, seed = 0) {
  const total = pools.reduce((product, pool) => product * pool.length, 1);
  const count = Math.min(total, Math.max(most, ...pools.map((pool) => pool.length)));
  // A prime stride visits no combination twice.
  return Array.from({ length: count }, (_, i) => {
    let rest = (seed + i * 1_000_003) % total;
    return pools.map((pool) => {
      const value = pool[rest % pool.length];
      rest = Math.floor(rest / pool.length);
      return value;
    });
  });
}

/** An item of a mixed array, so that the compiler cannot know its type. */
const hidden = (value) => `[${value}, (), 0.5, ""][0]`;

/** Each way to pass a first argument in `x`. The copy `y` shows a change that leaks. */
const FORMS = [
  { declare: (value) => `let x = ${value}; let y = ();`, pass: (value) => value },
  { declare: (value) => `let x = ${hidden(value)}; let y = x;`, pass: hidden },
  { declare: (value) => `let x = ${value}; let y = x;`, pass: (value) => value, asFunction: true },
  { declare: (value) => `const x = ${value}; let y = ();`, pass: (value) => value, constant: true },
  { declare: (value) => `let x = (); x = ${hidden(value)}; let y = ();`, pass: hidden },
  { declare: (value) => `let x = ${value}; let y = x;`, pass: (value) => value },
  { declare: (value) => `const x = ${hidden(value)}; let y = ();`, pass: hidden, constant: true },
];
const VARIABLE_FORMS = FORMS.filter(({ constant }) => !constant);

/** What is shown of `r`, by the type of result, where printing it would say too little or vary. */
function shown(name, result = "") {
  if (/BitRange|CharsStream|StepRange/.test(result))
    return "{ let all = []; for v in r { all.push(v); if all.len > 200 { break } } all }";
  if (name === "timestamp" || name.endsWith("elapsed")) return "()";
  if (name === "get_fn_metadata_list") return `{ let all = #{}; for f in r { all[f.name] = f } all }`;
  return "r";
}

function script(body, show = "r") {
  const functions = /"(one|two|three)"|metadata/.test(body) ? `${FUNCTIONS} ` : "";
  const clock = /\bt\b/.test(body) ? "let t = timestamp(); " : "";
  return `${functions}${clock}${body} [type_of(r), ${show}, tag(r), type_of(x), x, tag(x), y]`;
}

function call(name, [first = "()", ...rest], arity, form, show) {
  const args = rest.map(form.pass).join(", ");
  let use = `let r = x.${name}(${args});`;
  if (name.startsWith("get$")) use = `let r = x.${name.slice(4)};`;
  else if (name.startsWith("set$")) use = `x.${name.slice(4)} = ${args}; let r = ();`;
  else if (arity === 0) use = `let r = ${name}();`;
  else if (form.asFunction) use = `let r = ${name}(x${args && ", "}${args});`;
  return script(`${form.declare(first)} ${use}`, show);
}

/** Nothing, for a type that scripts cannot make. */
function poolOf(name, { name: label, type = "Dynamic" }) {
  const bare = type.replace(/&mut |std::ops::/g, "").replace(/^(&str|ImmutableString)$/, "string");
  const special = SPECIAL_VALUES[`${name}.${label}`] ?? (bare === "string" && SPECIAL_VALUES[label]);
  return VALUES[bare] && (special || VALUES[bare]);
}

function* functionGroups(functions) {
  const arities = new Map();
  for (const [seed, { name, signature, numParams, params, returnType }] of functions.entries()) {
    const pools = Array.from({ length: numParams }, (_, i) => poolOf(name, params?.[i] ?? {}));
    if (!/^\w/.test(name) || pools.includes(undefined)) continue;
    arities.set(`${name}/${numParams}`, [name, numParams]);
    const lists = combinations(pools, MOST_CALLS, seed);
    const copies = lists.length < MOST_CALLS / 2 ? 3 : 1;
    const scripts = lists.flatMap((args, i) =>
      Array.from({ length: copies }, (_, copy) =>
        call(name, args, numParams, FORMS[(i + copy) % FORMS.length], shown(name, returnType)),
      ),
    );
    yield { name, signature, scripts };
  }
  // Arguments of every type find the overloads that only one side has.
  for (const [name, arity] of arities.values()) {
    const pool = name === "sleep" ? SAMPLES.filter((value) => !value.startsWith("2")) : SAMPLES;
    const lists = combinations(Array(arity).fill(pool), arity === 2 ? 225 : 30);
    yield { name, scripts: lists.map((args, i) => call(name, args, arity, FORMS[i % 2], shown(name))) };
  }
}

function operation(operator, [left, right], i) {
  const assigns = operator.endsWith("=") && !COMPARISONS.includes(operator) && operator !== "..=";
  const forms = assigns ? VARIABLE_FORMS : FORMS;
  const { declare, pass } = forms[i % forms.length];
  const use = `x ${operator} ${pass(right)}`;
  const timely = (name) => `if type_of(${name}) == "timestamp" { ${name} - t } else { ${name} }`;
  const show = /\bt\b/.test(left) ? timely(assigns ? "x" : "r") : "r";
  return script(`${declare(left)} ${assigns ? `${use}; let r = ();` : `let r = ${use};`}`, show);
}

/** The pairs of types that deserve edge values under some operators. */
function relatedTypes(operator) {
  const pairs = (lefts, rights = lefts) => lefts.flatMap((left) => rights.map((right) => [left, right]));
  const bare = COMPARISONS.includes(operator) ? "==" : operator.replace(/=$/, "");
  if (bare === "..") return pairs(["i64"]);
  if (bare === "in")
    return [
      ...pairs(["i64"], ["Blob", "Range<i64>", "RangeInclusive<i64>"]),
      ...pairs(["char", "string"], ["string", "Map"]),
      ["Dynamic", "Array"],
    ];
  if ("<<>>&|^".includes(bare)) return [...pairs(["i64"]), ...pairs(["bool"])];
  const numbers = [...pairs(["i64", "f64"]), ...pairs(["i64", "Decimal"]).slice(1)];
  if (!["+", "-", "=="].includes(bare)) return numbers;
  return [
    ...numbers,
    ...pairs(["char", "string"]),
    ...pairs(["Instant"], ["i64", "f64", "Instant"]),
    ...["Array", "Blob", "Map", "bool", "Range<i64>"].map((type) => [type, type]),
    ...(bare === "+" ? pairs(["string", "Array", "Blob"], ["Dynamic", "Blob", "string", "f64", "char"]) : []),
  ];
}

function* operatorGroups() {
  const operators = [
    ...ARITHMETIC,
    ...ARITHMETIC.map((each) => `${each}=`),
    ...COMPARISONS,
    "in",
    "..",
    "..=",
  ];
  for (const [seed, name] of operators.entries()) {
    const edges = relatedTypes(name).flatMap((types) =>
      combinations(
        types.map((type) => VALUES[type]),
        MOST_OPERATIONS,
        seed,
      ),
    );
    const operands = [...combinations([SAMPLES, SAMPLES], Infinity), ...edges];
    yield { name, scripts: operands.map((pair, i) => operation(name, pair, i)) };
  }
  const operands = [...SAMPLES, ...VALUES.i64, ...VALUES.f64, ...VALUES.Decimal, ...VALUES.bool];
  for (const name of ["-", "+", "!"]) {
    const unary = (value) =>
      FORMS.slice(0, 2).map(({ declare }) => script(`${declare(value)} let r = ${name}x;`));
    yield { name, scripts: operands.flatMap(unary) };
  }
}

function* indexGroups() {
  const { i64, Dynamic, string } = VALUES;
  const ranges = [...VALUES["Range<i64>"], ...VALUES["RangeInclusive<i64>"]];
  const forms = [
    [VALUES.Array, i64, Dynamic],
    [VALUES.Blob, i64, i64],
    [VALUES.Map, string, Dynamic],
    [string, i64, VALUES.char],
    [string, ranges, string],
    [i64, i64, VALUES.bool],
    [i64, ranges, i64],
    [SAMPLES, SAMPLES, SAMPLES],
  ];
  for (const [seed, pools] of forms.entries()) {
    const scripts = combinations(pools, 3 * MOST_CALLS, seed).flatMap(([target, index, value], i) => {
      const { declare, pass } = VARIABLE_FORMS[i % VARIABLE_FORMS.length];
      const place = `x[${pass(index)}]`;
      const uses = [`let r = ${place};`, `${place} ${i % 3 ? "=" : "+="} ${pass(value)}; let r = ();`];
      return uses.map((use) => script(`${declare(target)} ${use}`));
    });
    yield { name: "[]", scripts };
  }
}

/** Scripts in groups of `{ name, signature?, scripts }`. A signature marks calls that fit one overload. */
export function libraryScripts(functions) {
  const sorted = functions.toSorted((a, b) => (a.signature < b.signature ? -1 : 1));
  return [...functionGroups(sorted), ...operatorGroups(), ...indexGroups()];
}
