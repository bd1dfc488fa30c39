import type { Effect, Form, Native, Param, Result } from "../runtime/native.js";
import * as K from "../runtime/values/kinds.js";

/**
 * One function of the standard library: its signature, what it does, and its code.
 *
 *     ["pad(&array, length: size, +item: any)", "Adds copies of `item` until…", (run, array, length, item) => …]
 *
 * A mark before the first parameter says what happens to it (see `Effect`): `&` changes, `=` replaces,
 * `*` assigns, `~` lends. `+` marks an argument that is kept. The signature may end in flags:
 *
 * | Flag | Meaning |
 * |---|---|
 * | `!get` | It is a property too |
 * | `!back` | It calls back, so it may give a promise |
 * | `!waits` | It gives a promise in an async run |
 * | `!impure` | It is refused on a constant, though it need not change it |
 */
export type Definition = readonly [
  signature: string,
  doc: string,
  fn: Native["fn"],
  foresee?: Native["foresee"],
];

export interface Package {
  readonly title: string;
  readonly definitions: readonly Definition[];
}

/** Each type word, with the kinds that it stands for and the form in which code handles it. */
const TYPES: Readonly<Record<string, readonly [K.Kinds, Form]>> = {
  any: [K.EVERY, "value"],
  unit: [K.UNIT, "value"],
  bool: [K.BOOL, "value"],
  int: [K.INTEGER, "value"],
  /** An integer as the nearest `number`, for a position or a count. As a result it is a safe integer. */
  size: [K.INTEGER, "size"],
  float: [K.FLOAT, "float"],
  /** An integer or a float, as a float. */
  number: [K.INTEGER | K.FLOAT, "float"],
  decimal: [K.DECIMAL, "value"],
  /** An integer or a decimal. */
  exact: [K.INTEGER | K.DECIMAL, "value"],
  char: [K.CHAR, "char"],
  /** A string as a JavaScript string. */
  string: [K.STRING, "string"],
  /** A string as a `Str`, which knows its length in characters. */
  text: [K.STRING, "value"],
  /** A string or a character, as a JavaScript string. */
  piece: [K.STRING | K.CHAR, "string"],
  array: [K.ARRAY, "value"],
  blob: [K.BLOB, "value"],
  map: [K.MAP, "value"],
  fn: [K.POINTER, "value"],
  /** A function pointer, or the name of a function. */
  callback: [K.POINTER | K.STRING, "value"],
  range: [K.RANGES, "value"],
  openRange: [K.RANGE, "value"],
  closedRange: [K.CLOSED_RANGE, "value"],
  sequence: [K.SEQUENCE, "value"],
  timestamp: [K.TIMESTAMP, "value"],
};

const EFFECTS: Readonly<Record<string, Effect>> = {
  "&": "changes",
  "=": "replaces",
  "*": "assigns",
  "~": "lends",
};

/** The type words that scripts know by another name. */
const SHOWN: Readonly<Record<string, string>> = {
  size: "int",
  text: "string",
  piece: "string or char",
  exact: "int or decimal",
  fn: "Fn",
  callback: "Fn",
  openRange: "range",
  closedRange: "range=",
};

export interface Signature {
  readonly name: string;
  readonly params: readonly {
    readonly mark: string;
    readonly label: string | undefined;
    readonly type: string;
  }[];
  readonly result: string;
  readonly flags: readonly string[];
}

export function parseSignature(signature: string): Signature {
  const [call, ...flags] = signature.split(" !");
  const open = call.indexOf("(");
  const close = call.indexOf(")");
  const list = call.slice(open + 1, close);
  const params = (list ? list.split(", ") : []).map((param) => {
    const mark = "&=*~+".includes(param[0]) ? param[0] : "";
    const [type, label] = param.slice(mark.length).split(": ").reverse();
    return { mark, label, type };
  });
  return { name: call.slice(0, open), params, result: call.slice(close + 3) || "unit", flags };
}

/** Besides the type words: `char[]` and the like, and those of `Result.follows`. */
function resultOf(word: string): Result {
  if (word === "item" || word === "entry") return { kinds: K.EVERY, form: "value", follows: word };
  if (word === "items" || word === "entries") return { kinds: K.ARRAY, form: "value", follows: word };
  if (word.endsWith("[]")) return { kinds: K.ARRAY, form: "value", items: resultOf(word.slice(0, -2)).kinds };
  const [kinds, form] = TYPES[word];
  return form === "size" ? { kinds: K.INT, form: "value" } : { kinds, form };
}

/** The names under which a definition is found, which is all that loading the library needs to know. */
export function namesOf([signature]: Definition): string[] {
  const name = signature.slice(0, signature.indexOf("("));
  return signature.includes(" !get") ? [name, `get$${name}`] : [name];
}

export function nativeOf(name: string, [signature, , fn, foresee]: Definition): Native {
  const { params, result, flags } = parseSignature(signature);
  const effect = EFFECTS[params[0]?.mark] ?? "reads";
  return {
    name,
    params: params.map(
      ({ mark, type }): Param => ({ kinds: TYPES[type][0], form: TYPES[type][1], kept: mark === "+" }),
    ),
    result: resultOf(effect === "replaces" && result === "unit" ? params[0].type : result),
    effect,
    pure: (effect === "reads" || effect === "lends") && !flags.includes("impure"),
    callsBack: flags.includes("back"),
    waits: flags.includes("waits"),
    foldable: false,
    signature,
    shown: `(${params.map(({ type }) => SHOWN[type] ?? type).join(", ")})`,
    fn,
    foresee,
  };
}
