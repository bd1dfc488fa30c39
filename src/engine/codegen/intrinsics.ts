import { itemOf, may, must } from "../analysis/types.js";
import { pow } from "../numbers/float-math.js";
import { displayFloat, floatAtLeast, floatEqual, floatGreater, floatUnequal } from "../runtime/floats.js";
import { extended, SLOT_BYTES } from "../runtime/values/array.js";
import * as K from "../runtime/values/kinds.js";
import { Float } from "../runtime/values/scalars.js";
import { charStr, concat, hasUnit } from "../runtime/values/text.js";
import { typeName } from "../runtime/values/value.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import { INTEGER_INTRINSICS } from "./integer-intrinsics.js";
import { boxed, type Operand } from "./operand.js";
import type { Argument } from "./overloads.js";

/** Code that does what a library function does, for arguments of certain kinds. `t` is a spare local. */
export interface Intrinsic {
  readonly kinds: readonly K.Kinds[];
  /** Narrows the kinds of the function's result. */
  readonly result?: K.Kinds;
  /** It may raise an error, so it needs its place. */
  readonly fails?: boolean;
  applies?(args: readonly Argument[], e: Emitter): boolean;
  /** Further tests, without which the call goes on to the next choice. */
  when?(e: Emitter, args: readonly Operand[], t: Code): Code[];
  /** The result, held as its type is. */
  code(e: Emitter, args: readonly Operand[], t: Code): Code;
}

export type Intrinsics = Readonly<Record<string, readonly Intrinsic[]>>;

type Binary = (e: Emitter, a: Code, b: Code) => Code;

const binary = (a: K.Kinds, b: K.Kinds, code: Binary, result?: K.Kinds): Intrinsic => ({
  kinds: [a, b],
  result,
  code: (e, [x, y]) => code(e, x.code, y.code),
});

const unary = (kinds: K.Kinds, code: (e: Emitter, a: Code) => Code, result?: K.Kinds): Intrinsic => ({
  kinds: [kinds],
  result,
  code: (e, [x]) => code(e, x.code),
});

/** Floats, and a float with an integer unless neither type is known: that mix is too rare to test for. */
function floats(code: Binary): Intrinsic[] {
  const applies = (args: readonly Argument[]): boolean => args.some(({ type }) => !may(type, K.TAGGED));
  return [
    binary(K.FLOAT, K.FLOAT, code),
    { ...binary(K.FLOAT, K.INT, code), applies },
    { ...binary(K.INT, K.FLOAT, code), applies },
  ];
}

/** One safe side is enough: an integer is wide or not by its value, and a wide one compares as its nearest float. */
function integers(exact: Binary): Intrinsic[] {
  const are = ([a, b]: readonly Argument[]): boolean => must(a.type, K.INTEGER) && must(b.type, K.INTEGER);
  const isLeftSafe = (args: readonly Argument[]): boolean => are(args) && must(args[0].type, K.INT);
  return [
    { ...binary(K.INT, K.INTEGER, exact), applies: isLeftSafe },
    { ...binary(K.INTEGER, K.INT, exact), applies: (args) => are(args) && !isLeftSafe(args) },
    { ...binary(K.INT, K.INT, exact), applies: (args) => !are(args) },
  ];
}

function ordering(exact: Binary, approximate: Binary): Intrinsic[] {
  const same = [K.CHAR, K.SHORT].map((kind) => binary(kind, kind, exact));
  return [...integers(exact), ...floats(approximate), ...same];
}

function equality(exact: Binary, approximate: Binary): Intrinsic[] {
  // A string is short or not by its content, so one short side settles it.
  const strings = [binary(K.STRING, K.SHORT, exact), binary(K.SHORT, K.TEXT, exact)];
  const [chars, bools] = [K.CHAR, K.BOOL].map((kind) => binary(kind, kind, exact));
  return [...integers(exact), strings[0], chars, ...floats(approximate), bools, strings[1]];
}

const LENGTHS: readonly [K.Kinds, (e: Emitter, a: Code) => Code][] = [
  [K.ARRAY, (e, a) => e.js`${a}.items.length-${a}.head`],
  [K.STRING, (e, a) => e.js`${a}.length`],
  [K.MAP, (e, a) => e.js`${a}.size`],
  [K.BLOB, (e, a) => e.js`${a}.length`],
];

const length = LENGTHS.map(([kinds, size]) => unary(kinds, size, K.INT));
const isEmpty = LENGTHS.map(([kinds, size]) => unary(kinds, (e, a) => e.js`${size(e, a)}===0`));
const floor = [unary(K.FLOAT, (e, a) => e.js`Math.floor(${a})`)];

const push: Intrinsic = {
  kinds: [K.ARRAY, K.EVERY],
  when(e, [array, item]) {
    const room = e.js`${array.code}.items.length<${2 ** 26}`;
    if (must(item.type, K.FLOAT)) return [e.js`${array.code}.floats===true`, room];
    if (!may(itemOf(array.type), K.FLOAT)) return [room];
    const boxedFloat = may(item.type, K.FLOAT) ? [e.js`!(${item.code} instanceof ${Float})`] : [];
    return [e.js`${array.code}.floats===false`, ...boxedFloat, room];
  },
  code(e, [array, item]) {
    const stored = must(item.type, K.FLOAT) ? item.code : boxed(e, item);
    return e.js`(R.slack-=${SLOT_BYTES},void ${array.code}.items.push(${stored}))`;
  },
};

const pop: Intrinsic = {
  kinds: [K.ARRAY],
  when: (e, [{ code }]) => [e.js`${code}.floats===false&&${code}.items.length>${code}.head`],
  code: (e, [{ code }]) => e.js`${code}.items.pop()`,
};

const joinStrings: Intrinsic = {
  ...binary(K.STRING, K.STRING, (e, a, b) => e.js`${concat}(R,${a},${b})`),
  fails: true,
};

const appendChar: Intrinsic = {
  ...binary(K.STRING, K.CHAR, (e, a, b) => e.js`${concat}(R,${a},String.fromCharCode(${b}))`),
  when: (e, [, char]) => [e.js`${char.code}<${0xd800}`],
  fails: true,
};

const appendInt: Intrinsic = {
  ...binary(K.STRING, K.INT, (e, a, b) => e.js`${concat}(R,${a},""+${b})`),
  applies: ([text]) => must(text.type, K.STRING),
  fails: true,
};

/** An array that nobody else holds is extended where it is. */
const extendArray: Intrinsic = {
  ...binary(K.ARRAY, K.ARRAY, (e, a, b) => e.js`${extended}(R,${a},${b})`),
  applies: ([first, second]) =>
    first.owned === true && (must(first.type, K.ARRAY) || must(second.type, K.ARRAY)),
  fails: true,
};

const OTHER_INTRINSICS: Intrinsics = {
  "+": [...floats((e, a, b) => e.js`${a}+${b}`), joinStrings, appendChar, appendInt, extendArray],
  "-": [...floats((e, a, b) => e.js`${a}- ${b}`), unary(K.FLOAT, (e, a) => e.js`- ${a}`)],
  "*": floats((e, a, b) => e.js`${a}*${b}`),
  "/": floats((e, a, b) => e.js`${a}/${b}`),
  "%": floats((e, a, b) => e.js`${a}%${b}`),
  "**": floats((e, a, b) => e.js`${pow}(${a},${b})`),
  "==": equality(
    (e, a, b) => e.js`${a}===${b}`,
    (e, a, b) => e.js`${floatEqual}(${a},${b})`,
  ),
  "!=": equality(
    (e, a, b) => e.js`${a}!==${b}`,
    (e, a, b) => e.js`${floatUnequal}(${a},${b})`,
  ),
  "<": ordering(
    (e, a, b) => e.js`${a}<${b}`,
    (e, a, b) => e.js`${floatGreater}(${b},${a})`,
  ),
  "<=": ordering(
    (e, a, b) => e.js`${a}<=${b}`,
    (e, a, b) => e.js`${floatAtLeast}(${b},${a})`,
  ),
  ">": ordering(
    (e, a, b) => e.js`${a}>${b}`,
    (e, a, b) => e.js`${floatGreater}(${a},${b})`,
  ),
  ">=": ordering(
    (e, a, b) => e.js`${a}>=${b}`,
    (e, a, b) => e.js`${floatAtLeast}(${a},${b})`,
  ),
  "!": [unary(K.BOOL, (e, a) => e.js`${a}===false`)],
  len: length,
  get$len: length,
  is_empty: isEmpty,
  get$is_empty: isEmpty,
  push: [push],
  pop: [pop],
  contains: [
    binary(K.MAP, K.SHORT, (e, a, b) => e.js`${a}.has(${b})`),
    binary(K.SHORT, K.SHORT, (e, a, b) => e.js`${a}.includes(${b})`),
    binary(K.SHORT, K.CHAR, (e, a, b) => e.js`${hasUnit}(${a},${b})`),
  ],
  to_string: [
    unary(K.INT, (e, a) => e.js`(R.slack-=32,""+${a})`, K.SHORT),
    unary(K.SHORT, (_, a) => a, K.SHORT),
    { ...unary(K.CHAR, (e, a) => e.js`${charStr}(${a})`), applies: ([char]) => must(char.type, K.CHAR) },
    {
      ...unary(K.FLOAT, (e, a) => e.js`(R.slack-=32,${displayFloat}(${a}))`, K.SHORT),
      applies: ([float]) => must(float.type, K.FLOAT),
    },
  ],
  type_of: [{ kinds: [K.EVERY], code: (e, [value]) => e.js`${typeName}(R,${boxed(e, value)})` }],
  to_float: [unary(K.INT, (_, a) => a), unary(K.FLOAT, (_, a) => a)],
  to_int: [
    unary(K.CHAR, (_, a) => a, K.INT),
    {
      ...unary(K.FLOAT, (e, a) => e.js`${a}|0`, K.INT),
      when: (e, [{ code }]) => [e.js`Math.abs(${code})<${2 ** 31 - 1}`],
    },
  ],
  abs: [unary(K.FLOAT, (e, a) => e.js`Math.abs(${a})`)],
  sqrt: [unary(K.FLOAT, (e, a) => e.js`Math.sqrt(${a})`)],
  floor,
  get$floor: floor,
};

const BY_NAME = new Map(Object.entries(INTEGER_INTRINSICS));
for (const [name, others] of Object.entries(OTHER_INTRINSICS))
  BY_NAME.set(name, [...(BY_NAME.get(name) ?? []), ...others]);

/** The intrinsics of a name, the likeliest first. */
export function intrinsicsOf(name: string): readonly Intrinsic[] {
  return BY_NAME.get(name) ?? [];
}
