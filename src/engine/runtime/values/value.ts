import type { Decimal } from "../../numbers/decimal.js";
import { type Container, type HostValue, untag } from "./container.js";
import * as K from "./kinds.js";
import type { Long } from "./long.js";
import type { FnPtr } from "./pointer.js";
import { type Char, type Float, Range, Sequence, type Timestamp } from "./scalars.js";
import type { Text } from "./text.js";

/** Any Rhai value. `undefined` is `()`, and a `number` is an integer. */
export type Value =
  | undefined
  | boolean
  | number
  | string
  | Long
  | Float
  | Char
  | Text
  | Decimal
  | Range
  | Timestamp
  | Sequence
  | FnPtr
  | Container;

export function kindOf(value: Value): K.Kinds {
  if (typeof value === "number") return K.INT;
  if (typeof value === "string") return K.SHORT;
  // Decimals belong to `numbers/`, which knows nothing of kinds.
  if (typeof value === "object") return (value as { kind?: number }).kind ?? K.DECIMAL;
  return value === undefined ? K.UNIT : K.BOOL;
}

const NAMES: ReadonlyMap<K.Kinds, string> = new Map([
  [K.UNIT, "()"],
  [K.BOOL, "bool"],
  [K.FLOAT, "f64"],
  [K.CHAR, "char"],
  [K.SHORT, "string"],
  [K.TEXT, "string"],
  [K.ARRAY, "array"],
  [K.BLOB, "blob"],
  [K.MAP, "map"],
  [K.POINTER, "Fn"],
  [K.RANGE, "range"],
  [K.CLOSED_RANGE, "range="],
  [K.SEQUENCE, "range"],
  [K.DECIMAL, "decimal"],
  [K.TIMESTAMP, "timestamp"],
]);

const NAME_AT = Array.from({ length: 32 }, (_, zeros) => NAMES.get(2 ** (31 - zeros)) as string);

/** How wide the integers of an engine are. */
export interface Width {
  readonly bits: 32 | 64;
}

/** What `type_of` says. */
export function typeName({ bits }: Width, tagged: Value): string {
  const kind = kindOf(tagged);
  if (kind & K.INTEGER) return bits === 64 ? "i64" : "i32";
  if (kind === K.TAGGED) return typeName({ bits }, untag(tagged));
  return kind === K.HOST ? (tagged as HostValue).type.name : NAME_AT[Math.clz32(kind)];
}

/** The built-in kinds whose type has this name. */
export function kindsNamed({ bits }: Width, name: string): K.Kinds {
  const integers = name === `i${bits}` ? K.INTEGER : 0;
  return [...NAMES].reduce((kinds, [kind, other]) => (other === name ? kinds | kind : kinds), integers);
}

/** The name of a type in the messages where the reference does not shorten it. */
export function rustTypeName(width: Width, tagged: Value): string {
  const value = untag(tagged);
  if (value instanceof Range)
    return `core::ops::range::Range${value.closed ? "Inclusive" : ""}<i${width.bits}>`;
  return value instanceof Sequence ? value.rustName : typeName(width, value);
}
