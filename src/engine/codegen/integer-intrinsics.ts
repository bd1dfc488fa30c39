import { boundsOf, isWithin, resultBounds } from "../analysis/bounds.js";
import { and, or, wideRemainder, xor } from "../runtime/integers.js";
import { BOOL, INT, INTEGER, LONG } from "../runtime/values/kinds.js";
import { fromHalves, highOf, type Int, lowOf } from "../runtime/values/long.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import type { Intrinsic, Intrinsics } from "./intrinsics.js";
import { knownInt, type Operand } from "./operand.js";
import type { Argument } from "./overloads.js";

/*
 * Integer operations on safe integers. `|0` tells V8 where 32 bits are enough.
 */

const SAFE = Number.MAX_SAFE_INTEGER;
const INT32_MAX = 2 ** 31 - 1;

type Part<T> = (e: Emitter, a: Operand, b: Operand, t: Code) => T;

function operation(when: Part<Code[]> | undefined, code: Part<Code>, result = INT): Intrinsic[] {
  return [
    {
      kinds: [INT, INT],
      result,
      when: when && ((e, [a, b], t) => when(e, a, b, t)),
      code: (e, [a, b], t) => code(e, a, b, t),
    },
  ];
}

function single(when: Part<Code[]> | undefined, code: Part<Code>, result = INT): Intrinsic[] {
  return operation(when, code, result).map((intrinsic) => ({ ...intrinsic, kinds: [INT] }));
}

/**
 * Computes `value` into `t`, and tests that it is an integer of the engine's that a `number` holds.
 * Where V8 has seen only small integers it drops the first test, and so never comes to the second.
 */
function fits(e: Emitter, t: Code, value: Code): Code[] {
  const small = e.js`((${t}=${value})|0)===${t}`;
  return [e.settings.bits === 32 ? small : e.js`(${small}||${Math.abs}(${t})<=${SAFE})`];
}

/** The test that an operand is from `low` to `high`, unless that is known. */
function within(e: Emitter, operand: Operand, low: number, high: number): Code[] {
  if (isWithin(operand, low, high)) return [];
  if (operand.known) return [e.js`false`];
  return [
    high >= SAFE ? e.js`${operand.code}>=${low}` : e.js`${operand.code}>=${low}&&${operand.code}<=${high}`,
  ];
}

const computed: Part<Code> = (_e, _a, _b, t) => t;
const isInt32 = (e: Emitter, a: Operand): Code =>
  isWithin(a, -INT32_MAX, INT32_MAX) ? e.js`true` : e.js`(${a.code}|0)===${a.code}`;
const isUint32 = (e: Emitter, a: Operand): Code =>
  isWithin(a, 0, 2 ** 32 - 1) ? e.js`true` : e.js`${a.code}>>>0===${a.code}`;

/** An operation that is tested for overflow unless the bounds of its operands rule that out. */
function checked(name: string, value: (e: Emitter, a: Code, b: Code) => Code): Intrinsic[] {
  const isBounded = (e: Emitter, a: Operand, b: Operand): boolean =>
    resultBounds(name, [a, b], e.settings.bits) !== undefined;
  return operation(
    (e, a, b, t) => (isBounded(e, a, b) ? [] : fits(e, t, value(e, a.code, b.code))),
    (e, a, b, t) => {
      const result = isBounded(e, a, b) ? value(e, a.code, b.code) : t;
      const signs = [a, b].map((side) => boundsOf(side)?.[0] ?? -1);
      // Adding zero turns a negative zero into zero.
      return name !== "*" || Math.min(...signs) >= 0 || Math.max(...signs) > 0 ? result : e.js`${result}+0`;
    },
  );
}

const knownWithin = (operand: Argument, high: number): boolean =>
  (knownInt(operand) ?? -1) >= 0 && (knownInt(operand) as number) <= high;

/** A bit operation, which JavaScript gets right when both sides have 32 bits, signed or unsigned. */
function bitwise(operate: (e: Emitter, a: Code, b: Code) => Code, wide: object): Part<Code> {
  return (e, a, b) => {
    const narrow = operate(e, a.code, b.code);
    // Unsigned comes first: the top bit of a hash is random, and a test on it would be mispredicted.
    const signed = e.js`${isInt32(e, a)}&&${isInt32(e, b)}?${narrow}:${wide}(${a.code},${b.code})`;
    return e.js`${isUint32(e, a)}&&${isUint32(e, b)}?(${narrow})>>>0:${signed}`;
  };
}

const anyAnd = bitwise((e, a, b) => e.js`${a}&${b}`, and);

/** JavaScript takes the low 32 bits of any safe integer, which is all that such a mask keeps. */
const masked: Part<Code> = (e, a, b, t) => {
  if ([a, b].some((side) => knownWithin(side, INT32_MAX))) return e.js`${a.code}&${b.code}`;
  return [a, b].some((side) => knownWithin(side, 2 ** 32 - 1))
    ? e.js`(${a.code}&${b.code})>>>0`
    : anyAnd(e, a, b, t);
};

const hasMask = (args: readonly Argument[]): boolean => args.some((arg) => knownWithin(arg, SAFE));

const remainder: Part<Code> = (e, a, b) => {
  const narrow = e.js`(${a.code}|0)%(${b.code}|0)|0`;
  const wide = e.js`${wideRemainder}(${a.code},${b.code})`;
  if (isWithin(b, 0, INT32_MAX))
    return isWithin(a, -INT32_MAX, INT32_MAX) ? narrow : e.js`${a.code}<=${INT32_MAX}?${narrow}:${wide}|0`;
  return b.known ? wide : e.js`${a.code}<=${INT32_MAX}&&${b.code}<=${INT32_MAX}?${narrow}:${wide}`;
};

const scale = (e: Emitter, count: Operand): Code =>
  count.known ? e.js`${2 ** (knownInt(count) as number)}` : e.js`(1<<${count.code})`;
const shiftable = (e: Emitter, count: Operand): Code[] => within(e, count, 0, count.known ? 52 : 30);

const parity = (odd: number): Intrinsic[] => single(undefined, (e, a) => e.js`(${a.code}&1)===${odd}`, BOOL);

/** Any integer, since a bit operation on safe integers can give −2⁵³, which is not safe. */
const WIDE = INTEGER;

/** The halves of any integer. */
function halves({ js }: Emitter, { code, type, known }: Operand): [high: Code, low: Code] {
  if (known) return [js`${highOf(known.value as Int)}`, js`${lowOf(known.value as Int)}`];
  const high = js`Math.floor(${code}/${2 ** 32})`;
  if (type.kinds !== INTEGER) return type.kinds === LONG ? [js`${code}.high`, js`${code}.low`] : [high, code];
  return [
    js`(typeof ${code}==="number"?${high}:${code}.high)`,
    js`(typeof ${code}==="number"?${code}:${code}.low)`,
  ];
}

/** Wide operations are written out where both sides are known to be integers, as in a random number generator. */
function wide(applies: Intrinsic["applies"], code: Intrinsic["code"], result = INTEGER): Intrinsic {
  const integers = (args: readonly Argument[]): boolean => args.every(({ type }) => !(type.kinds & ~INTEGER));
  return {
    kinds: [INTEGER, INTEGER],
    result,
    code,
    applies: (args, e) => e.settings.bits === 64 && integers(args) && applies?.(args, e) !== false,
  };
}

function wideBitwise(operate: (e: Emitter, a: Code, b: Code) => Code): Intrinsic {
  return wide(undefined, (e, args) => {
    const [a, b] = args.map((arg) => halves(e, arg));
    return e.js`${fromHalves}(${operate(e, a[0], b[0])},${operate(e, a[1], b[1])})`;
  });
}

function wideShift(shift: (e: Emitter, high: Code, low: Code, count: number) => Code): Intrinsic {
  return wide(
    ([, count]) => knownWithin(count, 63) && knownInt(count) !== 0,
    (e, [a, count]) => shift(e, ...halves(e, a), knownInt(count) as number),
  );
}

const wideLeft = wideShift(({ js }, high, low, count) =>
  count < 32
    ? js`${fromHalves}(${high}<<${count}|${low}>>>${32 - count},${low}<<${count})`
    : js`${fromHalves}(${low}<<${count - 32},0)`,
);

const wideRight = wideShift(({ js }, high, low, count) =>
  count < 32
    ? js`${fromHalves}(${high}>>${count},${low}>>>${count}|${high}<<${32 - count})`
    : js`${high}>>${count - 32}`,
);

export const INTEGER_INTRINSICS: Intrinsics = {
  "+": checked("+", (e, a, b) => e.js`${a}+${b}`),
  "-": [
    ...checked("-", (e, a, b) => e.js`${a}- ${b}`),
    ...single((e, a, _, t) => fits(e, t, e.js`0- ${a.code}`), computed),
  ],
  "*": checked("*", (e, a, b) => e.js`${a}*${b}`),
  "**": [2, 3].map((power) => ({
    ...operation(
      (e, a, _, t) =>
        fits(e, t, power === 2 ? e.js`${a.code}*${a.code}` : e.js`${a.code}*${a.code}*${a.code}`),
      computed,
    )[0],
    applies: ([, exponent]) => knownInt(exponent) === power,
  })),
  "/": operation(
    (e, _, b) => within(e, b, 1, INT32_MAX),
    (e, a, b) => e.js`${isInt32(e, a)}?(${a.code}|0)/(${b.code}|0)|0:Math.trunc(${a.code}/${b.code})+0`,
  ),
  "%": operation((e, a, b) => [...within(e, a, 0, SAFE), ...within(e, b, 1, SAFE)], remainder),
  "&": [
    { ...operation(undefined, masked)[0], applies: hasMask },
    { ...operation(undefined, anyAnd, WIDE)[0], applies: (args) => !hasMask(args) },
    wideBitwise((e, a, b) => e.js`${a}&${b}`),
  ],
  "|": [
    ...operation(
      undefined,
      bitwise((e, a, b) => e.js`${a}|${b}`, or),
      WIDE,
    ),
    wideBitwise((e, a, b) => e.js`${a}|${b}`),
  ],
  "^": [
    ...operation(
      undefined,
      bitwise((e, a, b) => e.js`${a}^${b}`, xor),
      WIDE,
    ),
    wideBitwise((e, a, b) => e.js`${a}^${b}`),
  ],
  "<<": [
    ...operation(
      (e, a, b, t) => [...shiftable(e, b), ...fits(e, t, e.js`${a.code}*${scale(e, b)}`)],
      computed,
    ),
    wideLeft,
  ],
  ">>": [
    ...operation(
      (e, _, b) => shiftable(e, b),
      (e, a, b) => {
        const wide = e.js`Math.floor(${a.code}/${scale(e, b)})`;
        return (knownInt(b) ?? 0) > 31 ? wide : e.js`${isUint32(e, a)}?${a.code}>>>${b.code}:${wide}`;
      },
    ),
    wideRight,
  ],
  abs: single((e, a, _, t) => fits(e, t, e.js`${Math.abs}(${a.code})`), computed),
  min: operation(undefined, (e, a, b) => e.js`${a.code}<${b.code}?${a.code}:${b.code}`),
  max: operation(undefined, (e, a, b) => e.js`${a.code}>${b.code}?${a.code}:${b.code}`),
  is_odd: parity(1),
  get$is_odd: parity(1),
  is_even: parity(0),
  get$is_even: parity(0),
};
