import { parseDecimal } from "../numbers/decimal-text.js";
import type { Run } from "../runtime/run.js";
import type { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import * as K from "../runtime/values/kinds.js";
import { type Int, toBigInt, toNumber } from "../runtime/values/long.js";
import type { RMap } from "../runtime/values/map.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import { charOf, Float } from "../runtime/values/scalars.js";
import type { Value } from "../runtime/values/value.js";
import type { RhaiFunction } from "./callable.js";
import { type Codec, codecOf, outward, unwrapped } from "./codec.js";
import type { CallContext } from "./context.js";
import { Dynamic } from "./dynamic.js";
import type { Typed } from "./from-host.js";
import * as from from "./from-host.js";
import { asAny, type Outward } from "./to-host.js";

/** A Rhai type, with the JavaScript type that a host function gets for it, and the one that it may return. */
export interface RhaiType<Out = unknown, In = Out> {
  /** A value to be passed in as this type, whatever it would be taken for: `t.float.of(2)`. */
  of(value: In): Typed;
  /** Never set: it carries the JavaScript types. */
  readonly types?: { readonly out: Out; readonly in: In };
  /** @internal */
  readonly codec: Codec;
}

/** A first argument that a function changes by assigning to `value`, or by changing what that holds. */
export interface Ref<T> {
  value: T;
}

/** A parameter that is no plain type. */
export interface Marker<Out> {
  readonly role: "context" | "ref";
  readonly types?: { readonly out: Out };
  /** @internal */
  readonly codec: Codec;
}

export type Parameter = RhaiType<unknown, unknown> | Marker<unknown>;
export type OutOf<P> = P extends { readonly types?: { readonly out: infer Out } } ? Out : never;
export type InOf<P> = P extends { readonly types?: { readonly in: infer In } } ? In : never;
export type Class<T = object> = abstract new (...args: never[]) => T;

/** `convert` gives `null` for a value of the wrong type. */
function make<Out, In = Out>(
  name: string,
  kinds: K.Kinds,
  convert: (...args: Parameters<from.Inward>) => Value | null,
  more: Partial<Codec> = {},
): RhaiType<Out, In> {
  const inward: from.Inward = (run, given, trail) => {
    const value = convert(run, given, trail);
    return value === null ? unwrapped(run, codec, given) : value;
  };
  const codec: Codec = { name, kinds, outward: asAny, inward, ...more };
  return { codec, of: (value) => new from.Typed(value, inward) };
}

function integer(run: Run, value: unknown): Int | null {
  if (typeof value === "number" && (value | 0) === value) return value + 0;
  return typeof value === "bigint" || Number.isInteger(value)
    ? from.intFromHost(run, BigInt(value as number))
    : null;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a callback without a return statement gives `void`.
type Nothing = undefined | null | void;

const any = make<unknown>("any", K.EVERY, from.fromHost, { callable: true });

function partsOf(codec: Codec): Outward {
  return (exporter, part) => outward(exporter, codec, part);
}

function arrayOf<Out, In>(item: RhaiType<Out, In>): RhaiType<Out[], readonly In[]> {
  const codec = codecOf(item, "The item of t.array");
  const parts = partsOf(codec);
  return make(
    "array",
    K.ARRAY,
    (run, value, trail) =>
      Array.isArray(value) ? from.arrayFromHost(run, value, codec.inward, trail) : null,
    {
      callable: codec.callable,
      hosted: codec.hosted,
      outward: (exporter, array) => exporter.array(array as RArray, parts),
    },
  );
}

function mapOf<Out, In>(
  item: RhaiType<Out, In>,
): RhaiType<Record<string, Out>, Readonly<Record<string, In>>> {
  const codec = codecOf(item, "The item of t.map");
  const parts = partsOf(codec);
  return make(
    "map",
    K.MAP,
    (run, value, trail) => (from.isPlain(value) ? from.mapFromHost(run, value, codec.inward, trail) : null),
    {
      callable: codec.callable,
      hosted: codec.hosted,
      outward: (exporter, map) => exporter.map(map as RMap, parts),
    },
  );
}

/** The types of parameters and results. Overloads are chosen by them, and a callback's own types follow from them. */
export const t = {
  /** A `number`. Past 2⁵³ it arrives as a `bigint`, so use `t.bigint` where that can happen. */
  int: make<number, number | bigint>("i64", K.INTEGER, integer),
  /** An integer, always as a `bigint`. */
  bigint: make<bigint, number | bigint>("i64", K.INTEGER, integer, {
    outward: (_, value) => toBigInt(value as Int),
  }),
  float: make<number>("f64", K.FLOAT, (_, value) => (typeof value === "number" ? new Float(value) : null), {
    form: "float",
  }),
  /** An integer or a float. A whole result is an integer. */
  number: make<number>(
    "number",
    K.INTEGER | K.FLOAT,
    (run, value) => (typeof value === "number" ? from.fromHost(run, value) : null),
    { form: "float", outward: (_, value) => (value instanceof Float ? value.v : toNumber(value as Int)) },
  ),
  /** A decimal, as its digits. */
  decimal: make<string>(
    "decimal",
    K.DECIMAL,
    (_, value) => {
      const parsed = typeof value === "string" ? parseDecimal(value) : "";
      return typeof parsed === "string" ? null : parsed;
    },
    { outward: (_, value) => String(value) },
  ),
  bool: make<boolean>("bool", K.BOOL, (_, value) => (typeof value === "boolean" ? value : null)),
  string: make<string>(
    "string",
    K.STRING,
    (run, value) => (typeof value === "string" ? from.stringFromHost(run, value) : null),
    { form: "string" },
  ),
  char: make<string>("char", K.CHAR, (_, value) =>
    typeof value === "string" && /^\P{Cs}$/u.test(value) ? charOf(value.codePointAt(0) as number) : null,
  ),
  blob: make<Uint8Array>("blob", K.BLOB, (run, value) =>
    from.isBytes(value) ? Blob.copyOf(run, value) : null,
  ),
  /** `()`. Whatever a callback of this result returns is dropped. */
  unit: make<undefined, unknown>("()", K.UNIT, () => undefined),
  /** An array of anything, or with `t.array(t.int)` of one type. */
  array: Object.assign(arrayOf, arrayOf(any)),
  /** An object map of anything, or with `t.map(t.int)` of one type. */
  map: Object.assign(mapOf, mapOf(any) as RhaiType<Record<string, unknown>, object>),
  fn: make<RhaiFunction, (...args: never[]) => unknown>(
    "Fn",
    K.POINTER,
    (run, value) => (typeof value === "function" ? from.fromHost(run, value) : null),
    { callable: true, outward: (exporter, pointer) => exporter.callable(pointer as FnPtr) },
  ),
  any,
  /** Any value, not converted. */
  dynamic: make<Dynamic, unknown>("any", K.EVERY, from.fromHost, {
    callable: true,
    outward: ({ run }, value) => new Dynamic(run, value),
  }),

  /** An instance of a registered class. */
  instance<T extends object>(type: Class<T>): RhaiType<T> {
    if (typeof type !== "function" || !type.prototype)
      throw new TypeError(`Expecting a class, not ${from.describe(type)}`);
    const inward = (run: Run, value: unknown): Value | null =>
      value instanceof type ? from.instanceFromHost(run, value) : null;
    return make(type.name, K.HOST, inward, {
      hosted: true,
      host: ({ instance }) => instance instanceof type,
    });
  },

  /** A type, or `()`. */
  optional<Out, In>(type: RhaiType<Out, In>): RhaiType<Out | undefined, In | Nothing> {
    const codec = codecOf(type, "The argument of t.optional");
    const { name, kinds, host, callable, hosted } = codec;
    return make(
      `${name} or ()`,
      kinds | K.UNIT,
      (run, value, trail) =>
        value === undefined || value === null ? undefined : codec.inward(run, value, trail),
      {
        host,
        callable,
        hosted,
        outward: (exporter, value) => (value === undefined ? undefined : codec.outward(exporter, value)),
      },
    );
  },

  /** A first argument that the function may change in place. */
  ref<Out, In>(type: RhaiType<Out, In>): Marker<Ref<Out>> {
    return { role: "ref", codec: codecOf(type, "The argument of t.ref") };
  },

  /** Put first, it passes the context of the call. Scripts give no argument for it. */
  context: { role: "context", codec: any.codec } as Marker<CallContext>,
} as const;
