import type { Bounds } from "../analysis/bounds.js";
import { typeOfValue } from "../analysis/literals.js";
import { ANY, may, NEVER, only, type Type, UNIT } from "../analysis/types.js";
import { Decimal } from "../numbers/decimal.js";
import { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { Container } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { Long } from "../runtime/values/long.js";
import { RMap } from "../runtime/values/map.js";
import { FnPtr } from "../runtime/values/pointer.js";
import { Char, charOf, Float } from "../runtime/values/scalars.js";
import { Text } from "../runtime/values/text.js";
import { kindOf, type Value } from "../runtime/values/value.js";
import type { ClosureSite } from "./closures.js";
import { type Code, joined } from "./code.js";
import type { Emitter } from "./emitter.js";

/** Counts the changes emitted so far to some variable. */
export interface Lender {
  writes: number;
}

/**
 * A value in generated code. Its code has no effect, and is cheap to repeat. It is bare when its type is
 * exactly float or exactly character, and a `Value` otherwise.
 */
export interface Operand {
  readonly code: Code;
  readonly type: Type;
  /** Nobody else holds it, or it is marked shared: it may be stored as it is. */
  readonly owned: boolean;
  /** The variable that it is, or is part of. */
  readonly lender?: Lender;
  /** Its code reads a variable, and so may give another value later. */
  readonly live?: boolean;
  /** It is a module's variable, which no method may change. */
  readonly constant?: boolean;
  /** It is a closure, just made. */
  readonly closure?: ClosureSite;
  /** It is the last read of a lent parameter. This makes callers give that to own, so that the next pass can move it. */
  readonly claim?: () => void;
  readonly known?: { readonly value: Value };
  readonly bounds?: Bounds;
}

export function fresh(code: Code, type: Type): Operand {
  return { code, type, owned: true };
}

export function unit(e: Emitter): Operand {
  return { code: e.js`void 0`, type: UNIT, owned: true, known: { value: undefined } };
}

export function never(e: Emitter): Operand {
  return fresh(e.js`void 0`, NEVER);
}

export function constant(e: Emitter, value: Value): Operand {
  const bare = value instanceof Float ? value.v : value instanceof Char ? value.code : value;
  return { code: e.js`${bare}`, type: typeOfValue(value), owned: true, known: { value } };
}

/** The integer that an operand is known to be. */
export function knownInt({ known }: Pick<Operand, "known">): number | undefined {
  return typeof known?.value === "number" ? known.value : undefined;
}

export function isBare({ kinds }: Type): boolean {
  return kinds === K.FLOAT || kinds === K.CHAR;
}

/** The operand as a value of a wider type is held. */
export function coerce(e: Emitter, { code, type, known }: Operand, wider: Type): Code {
  if (!isBare(type) || type.kinds === wider.kinds) return code;
  if (known) return e.js`${known.value}`;
  return type.kinds === K.FLOAT ? e.js`new ${Float}(${code})` : e.js`${charOf}(${code})`;
}

export function boxed(e: Emitter, operand: Operand): Code {
  return coerce(e, operand, ANY);
}

/** A `Value` that is known to be of `type`, as such a value is held. */
export function unboxed(e: Emitter, code: Code, { kinds }: Type): Code {
  return kinds === K.FLOAT ? e.js`${code}.v` : kinds === K.CHAR ? e.js`${code}.code` : code;
}

/** The operand where a test has shown it to be of these kinds. */
export function narrow(e: Emitter, operand: Operand, kinds: K.Kinds): Operand {
  const type = only(operand.type, kinds);
  return type === operand.type ? operand : { ...operand, type, code: unboxed(e, operand.code, type) };
}

const CLASSES: ReadonlyMap<K.Kinds, object> = new Map<K.Kinds, object>([
  [K.LONG, Long],
  [K.FLOAT, Float],
  [K.CHAR, Char],
  [K.TEXT, Text],
  [K.ARRAY, RArray],
  [K.BLOB, Blob],
  [K.MAP, RMap],
  [K.POINTER, FnPtr],
  [K.DECIMAL, Decimal],
]);

function testOne({ js }: Emitter, code: Code, kind: K.Kinds): Code {
  if (kind === K.UNIT) return js`${code}===void 0`;
  if (kind === K.BOOL) return js`typeof ${code}==="boolean"`;
  if (kind === K.INT) return js`typeof ${code}==="number"`;
  if (kind === K.SHORT) return js`typeof ${code}==="string"`;
  const maker = CLASSES.get(kind);
  return maker ? js`${code} instanceof ${maker}` : js`${kindOf}(${code})===${kind}`;
}

/** The test that an operand is of these kinds: none if it must be, and otherwise one. */
export function test(e: Emitter, { code, type }: Operand, wanted: K.Kinds): Code[] {
  if (!(type.kinds & ~wanted)) return [];
  const tests: Code[] = [];
  for (let left = type.kinds & wanted; left !== 0; left &= left - 1)
    tests.push(testOne(e, code, left & -left));
  if (tests.length > 3) return [e.js`(${kindOf}(${code})&${wanted})!==0`];
  return [tests.length === 0 ? e.js`false` : tests.length === 1 ? tests[0] : e.js`(${joined(tests, "||")})`];
}

/** The statement that marks a value shared, if it may be a container. */
export function sharing({ js }: Emitter, { code, type }: Operand): Code {
  if (!may(type, K.CONTAINERS)) return js``;
  return type.kinds & ~K.CONTAINERS
    ? js`if(${code} instanceof ${Container})${code}.state|=1;`
    : js`${code}.state|=1;`;
}

/** The operand, ready for a second holder. */
export function owned(e: Emitter, operand: Operand): Operand {
  if (operand.owned) return operand;
  e.emit`${sharing(e, operand)}`;
  return { ...operand, owned: true, lender: undefined };
}
