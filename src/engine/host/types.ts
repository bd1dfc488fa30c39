import { parseDecimal } from "../numbers/decimal-text.js";
import { Fault } from "../runtime/fault.js";
import { mismatch } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import type { RArray } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { type HostValue, untag } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { type Int, toBigInt, toNumber } from "../runtime/values/long.js";
import type { RMap } from "../runtime/values/map.js";
import { charOf, Float } from "../runtime/values/scalars.js";
import { kindOf, typeName, type Value } from "../runtime/values/value.js";
import type { RhaiFunction } from "./callable.js";
import type { CallContext } from "./context.js";
import { Dynamic } from "./dynamic.js";
import * as from from "./from-host.js";
import type { Exporter } from "./to-host.js";

/** @internal How values of one type cross, in both directions. */
export interface Codec {
  readonly name: string;
  readonly kinds: K.Kinds;
  readonly host?: (value: HostValue) => boolean;
  /** It may hand the host a function of the script's. */
  readonly callable?: boolean;
  /** Given a value of its kinds. */
  readonly outward: (exporter: Exporter, value: Value) => unknown;
  readonly inward: from.Inward;
}

/** A Rhai type, with the JavaScript type that a host function gets for it, and the one that it may return. */
export interface RhaiType<Out = unknown, In = Out> {
  /** A value to be passed in as this type, whatever it would be taken for: `t.float.of(2)`. */
  of(value: In): from.Typed;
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

/** @internal A value as a type says, or the error that it is of another. */
export function outward(
  exporter: Exporter,
  { name, kinds, host, outward: convert }: Codec,
  tagged: Value,
): unknown {
  const value = untag(tagged);
  const kind = kindOf(value);
  if (!(kind & kinds) || (kind === K.HOST && host?.(value as HostValue) === false))
    throw mismatch(exporter.run, value, name);
  return convert(exporter, kinds === K.EVERY ? tagged : value);
}

const asAny: Codec["outward"] = (exporter, value) => exporter.any(value);

/** `convert` gives `null` for a value of the wrong type. */
function make<Out, In = Out>(
  name: string,
  kinds: K.Kinds,
  convert: (run: Run, value: unknown, depth: number) => Value | null,
  more: Partial<Codec> = {},
): RhaiType<Out, In> {
  const inward: from.Inward = (run, given, depth) => {
    const wrapped = given instanceof Dynamic || given instanceof from.Typed;
    const value = wrapped ? from.fromHost(run, given) : convert(run, given, depth);
    if (value !== null && (!wrapped || kindOf(untag(value)) & kinds))
      return kinds === K.EVERY ? value : untag(value);
    const found = value === null ? from.describe(given) : typeName(run, value);
    throw new Fault("MismatchOutputType", `Output type incorrect: ${found} (expecting ${name})`);
  };
  return {
    codec: { name, kinds, outward: asAny, inward, ...more },
    of: (value) => new from.Typed(value, (run) => inward(run, value, 0)),
  };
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

function arrayOf<Out, In>({ codec }: RhaiType<Out, In>): RhaiType<Out[], readonly In[]> {
  return make(
    "array",
    K.ARRAY,
    (run, value, depth) =>
      Array.isArray(value) ? from.arrayFromHost(run, value, codec.inward, depth) : null,
    {
      callable: codec.callable,
      outward: (exporter, array) => exporter.array(array as RArray, (item) => outward(exporter, codec, item)),
    },
  );
}

function mapOf<Out, In>({
  codec,
}: RhaiType<Out, In>): RhaiType<Record<string, Out>, Readonly<Record<string, In>>> {
  const inward = (run: Run, value: unknown, depth: number): Value | null =>
    typeof value === "object" && value && from.isPlain(value)
      ? from.mapFromHost(run, value, codec.inward, depth)
      : null;
  return make("map", K.MAP, inward, {
    callable: codec.callable,
    outward: (exporter, map) => exporter.map(map as RMap, (item) => outward(exporter, codec, item)),
  });
}

/** The types of parameters and results. Overloads are chosen by them, and a callback's own types follow from them. */
export const t = {
  /** A `number`. Past 2⁵³ it arrives as a `bigint`, so use `t.bigint` where that can happen. */
  int: make<number, number | bigint>("i64", K.INTEGER, integer),
  /** An integer, always as a `bigint`. */
  bigint: make<bigint, number | bigint>("i64", K.INTEGER, integer, {
    outward: (_, value) => toBigInt(value as Int),
  }),
  float: make<number>("f64", K.FLOAT, (_, value) => (typeof value === "number" ? new Float(value) : null)),
  /** An integer or a float. A whole result is an integer. */
  number: make<number>(
    "number",
    K.INTEGER | K.FLOAT,
    (run, value) => (typeof value === "number" ? from.fromHost(run, value) : null),
    {
      outward: (_, value) => (value instanceof Float ? value.v : toNumber(value as Int)),
    },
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
  string: make<string>("string", K.STRING, (run, value) =>
    typeof value === "string" ? from.stringFromHost(run, value) : null,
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
    {
      callable: true,
    },
  ),
  any,
  /** Any value, not converted. */
  dynamic: make<Dynamic, unknown>("any", K.EVERY, from.fromHost, {
    callable: true,
    outward: ({ run }, value) => new Dynamic(run, value),
  }),

  /** An instance of a registered class. */
  instance<T extends object>(type: Class<T>): RhaiType<T> {
    const inward = (run: Run, value: unknown): Value | null =>
      value instanceof type ? from.instanceFromHost(run, value) : null;
    return make(type.name, K.HOST, inward, { host: ({ instance }) => instance instanceof type });
  },

  /** A type, or `()`. */
  optional<Out, In>({ codec }: RhaiType<Out, In>): RhaiType<Out | undefined, In | Nothing> {
    const { name, kinds, host, callable } = codec;
    return make(
      `${name} or ()`,
      kinds | K.UNIT,
      (run, value, depth) =>
        value === undefined || value === null ? undefined : codec.inward(run, value, depth),
      {
        host,
        callable,
        outward: (exporter, value) => (value === undefined ? undefined : codec.outward(exporter, value)),
      },
    );
  },

  /** A first argument that the function may change in place. */
  ref<Out, In>({ codec }: RhaiType<Out, In>): Marker<Ref<Out>> {
    return { role: "ref", codec };
  },

  /** Put first, it passes the context of the call. Scripts give no argument for it. */
  context: { role: "context", codec: any.codec } as Marker<CallContext>,
} as const;
