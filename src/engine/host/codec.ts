import { Fault } from "../runtime/fault.js";
import { mismatch } from "../runtime/faults.js";
import type { Run } from "../runtime/run.js";
import { type HostValue, untag } from "../runtime/values/container.js";
import { EVERY, HOST, type Kinds } from "../runtime/values/kinds.js";
import { kindOf, typeName, type Value } from "../runtime/values/value.js";
import { Dynamic } from "./dynamic.js";
import { describe, fromHost, type Inward, Typed } from "./from-host.js";
import type { Exporter, Outward } from "./to-host.js";

/** How values of one type cross, in both directions. */
export interface Codec {
  readonly name: string;
  readonly kinds: Kinds;
  readonly host?: (value: HostValue) => boolean;
  /** It may hold a function. */
  readonly callable?: boolean;
  /** It may hold an instance of a class. */
  readonly hosted?: boolean;
  /** Compiled code passes a parameter of this type as the JavaScript value that the host wants. */
  readonly form?: "float" | "string";
  /** Given a value of its kinds. */
  readonly outward: Outward;
  readonly inward: Inward;
}

/** The codec of a type that the host gave. */
export function codecOf(type: { readonly codec: Codec }, use: string): Codec {
  if (type?.codec && !("role" in type)) return type.codec;
  throw new TypeError(`${use} must be a type from \`t\`, not ${describe(type)}`);
}

/** A value as a type says, or the error that it is of another. */
export function outward(exporter: Exporter, codec: Codec, tagged: Value): unknown {
  const { name, kinds, host } = codec;
  const value = untag(tagged);
  const kind = kindOf(value);
  if (!(kind & kinds) || (kind === HOST && host?.(value as HostValue) === false))
    throw mismatch(exporter.run, value, name);
  return codec.outward(exporter, kinds === EVERY ? tagged : value);
}

/** What is left to try for a value that is not plainly of a type: it may be wrapped. */
export function unwrapped(run: Run, { name, kinds, host }: Codec, given: unknown): Value {
  const isWrapped = given instanceof Dynamic || given instanceof Typed;
  const value = isWrapped ? untag(fromHost(run, given)) : undefined;
  const kind = kindOf(value);
  if (isWrapped && kind & kinds && (kind !== HOST || host?.(value as HostValue) !== false)) return value;
  const found = isWrapped ? typeName(run, value) : describe(given);
  throw new Fault("MismatchOutputType", `Output type incorrect: ${found} (expecting ${name})`);
}
