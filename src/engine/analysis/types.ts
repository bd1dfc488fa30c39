import * as K from "../runtime/values/kinds.js";
import type { Shape } from "../runtime/values/shape.js";

/**
 * What is known of a value before it exists. Values are never aliased, so what a variable's array or map
 * holds can only change through that variable, and is part of its type.
 */
export interface Type {
  readonly kinds: K.Kinds;
  /** The items of an array. Absent, they may be anything. */
  readonly item?: Type;
  /** A map has exactly this shape, and `fields` in its slots. */
  readonly shape?: Shape;
  readonly fields?: readonly Type[];
  /** The values of a map whose keys are not known. Absent, they may be anything. */
  readonly entry?: Type;
  /** A function pointer is a closure that does not use `this`. */
  readonly plain?: boolean;
  /** The function that a pointer means. */
  readonly target?: Target;
  /** How many types it is made of, and how deeply arrays and dictionaries nest. Both are bounded, so that inference ends. */
  readonly size: number;
  readonly depth: number;
}

/** A place where a function pointer is made. A later version allows for more in the variables that it captures. */
export interface Target {
  readonly origin: object;
  readonly version: number;
}

const LARGEST = 120;
const DEEPEST = 3;
const SLIGHT = 12;
const simple = new Map<K.Kinds, Type>();

/** Any value of these kinds. */
export function typeOf(kinds: K.Kinds): Type {
  let type = simple.get(kinds);
  if (!type) {
    type = {
      kinds,
      item: undefined,
      shape: undefined,
      fields: undefined,
      entry: undefined,
      plain: false,
      target: undefined,
      size: 1,
      depth: 0,
    };
    simple.set(kinds, type);
  }
  return type;
}

/** The type of code that gives no value, because it throws, jumps or is never reached. */
export const NEVER = typeOf(0);
export const ANY = typeOf(K.EVERY);
export const UNIT = typeOf(K.UNIT);
export const BOOL = typeOf(K.BOOL);
export const INT = typeOf(K.INT);
export const INTEGER = typeOf(K.INTEGER);
export const FLOAT = typeOf(K.FLOAT);
export const CHAR = typeOf(K.CHAR);
export const STRING = typeOf(K.STRING);

type Parts = Pick<Type, "item" | "shape" | "fields" | "entry" | "plain" | "target">;

function holds({ item, entry, fields, shape }: Type, wanted: Shape): boolean {
  if (shape === wanted || fields?.some((field) => holds(field, wanted))) return true;
  return (item !== undefined && holds(item, wanted)) || (entry !== undefined && holds(entry, wanted));
}

function build(kinds: K.Kinds, { item, shape, fields, entry, plain, target }: Parts): Type {
  if (kinds & K.TAGGED) return ANY;
  const parts = [item, entry, ...(fields ?? [])].filter((part) => part !== undefined);
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  const depth = parts.reduce((most, part) => Math.max(most, part.depth), 0) + (item || entry ? 1 : 0);
  // A record inside one of its own shape is a list or a tree, which would grow at each pass.
  const recurs = shape !== undefined && parts.some((part) => holds(part, shape));
  if (size <= LARGEST && depth <= DEEPEST && !recurs)
    return { kinds, item, shape, fields, entry, plain, target, size, depth };
  const blur = (part: Type): Type => typeOf(part.kinds);
  return build(kinds, {
    item: item && blur(item),
    entry: entry && blur(entry),
    fields: fields?.map(blur),
    shape,
    plain,
    target,
  });
}

export function arrayOf(item: Type): Type {
  return build(K.ARRAY, { item });
}

export function recordOf(shape: Shape, fields: readonly Type[]): Type {
  return build(K.MAP, { shape, fields });
}

export function dictionaryOf(entry: Type): Type {
  return build(K.MAP, { entry });
}

export function pointerOf(plain: boolean, target: Target | undefined): Type {
  return build(K.POINTER, { plain, target });
}

export function hasTarget({ target, item, entry, fields = [] }: Type): boolean {
  return target !== undefined || [item, entry, ...fields].some((part) => part && hasTarget(part));
}

function covers(a: Target | undefined, b: Target | undefined): boolean {
  return !a || (a.origin === b?.origin && a.version >= b.version);
}

export function itemOf(type: Type): Type {
  return type.kinds & K.ARRAY ? (type.item ?? ANY) : NEVER;
}

/** Any value of a map. */
export function entryOf(type: Type): Type {
  if (!(type.kinds & K.MAP)) return NEVER;
  return type.fields ? type.fields.reduce(join, NEVER) : (type.entry ?? ANY);
}

/** Whether every value of `b` is one of `a`. */
export function includes(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (b.kinds & ~a.kinds) return false;
  if (b.kinds & K.POINTER && ((a.plain && !b.plain) || !covers(a.target, b.target))) return false;
  if (b.kinds & K.ARRAY && a.item && !includes(a.item, itemOf(b))) return false;
  if (!(b.kinds & K.MAP)) return true;
  const { fields } = b;
  if (a.fields)
    return a.shape === b.shape && a.fields.every((field, i) => includes(field, fields?.[i] ?? ANY));
  return !a.entry || includes(a.entry, entryOf(b));
}

export function same(a: Type, b: Type): boolean {
  return includes(a, b) && includes(b, a);
}

function joinMaps(a: Type, b: Type): Parts {
  if (!(a.kinds & b.kinds & K.MAP)) {
    const { shape, fields, entry } = a.kinds & K.MAP ? a : b;
    return { shape, fields, entry };
  }
  const { shape, fields } = b;
  if (fields && a.shape === shape)
    return { shape, fields: a.fields?.map((field, i) => join(field, fields[i])) };
  return { entry: join(entryOf(a), entryOf(b)) };
}

function joinTargets(a: Type, b: Type): Target | undefined {
  if (!(a.kinds & b.kinds & K.POINTER)) return (a.kinds & K.POINTER ? a : b).target;
  return covers(a.target, b.target) ? a.target : covers(b.target, a.target) ? b.target : undefined;
}

export function join(a: Type, b: Type): Type {
  if (includes(a, b)) return a;
  if (includes(b, a)) return b;
  const kinds = a.kinds | b.kinds;
  if (!(kinds & (K.ARRAY | K.MAP | K.POINTER))) return typeOf(kinds);
  return build(kinds, {
    ...joinMaps(a, b),
    target: joinTargets(a, b),
    item: kinds & K.ARRAY ? join(itemOf(a), itemOf(b)) : undefined,
    plain: (kinds & K.POINTER) !== 0 && [a, b].every((type) => type.plain || !(type.kinds & K.POINTER)),
  });
}

/** The values of `type` that are of these kinds. */
export function only(type: Type, wanted: K.Kinds): Type {
  const kinds = type.kinds & wanted;
  if (kinds === type.kinds) return type;
  if (
    !(kinds & (K.ARRAY | K.MAP | K.POINTER)) ||
    (type.depth === 0 && !type.plain && !type.shape && !type.target)
  )
    return typeOf(kinds);
  const { item, shape, fields, entry, plain, target } = type;
  return build(kinds, {
    item: kinds & K.ARRAY ? item : undefined,
    ...(kinds & K.MAP && { shape, fields, entry }),
    plain,
    target: kinds & K.POINTER ? target : undefined,
  });
}

export function may(type: Type, kinds: K.Kinds): boolean {
  return (type.kinds & kinds) !== 0;
}

export function must(type: Type, kinds: K.Kinds): boolean {
  return (type.kinds & ~kinds) === 0;
}

/** Forgets whether an integer is safe and a string short, which a variable that changes seldom keeps to. */
export function loosen(type: Type): Type {
  return join(type, typeOf((may(type, K.INTEGER) ? K.INTEGER : 0) | (may(type, K.STRING) ? K.STRING : 0)));
}

/** Whether a value can hold so much memory that a measurement must find it. A few numbers in a record cannot. */
export function isBulky(type: Type): boolean {
  if (may(type, K.BULKY & ~K.MAP)) return true;
  return may(type, K.MAP) && (!type.fields || type.size > SLIGHT || type.fields.some(isBulky));
}
