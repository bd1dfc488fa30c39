import { INTEGER } from "../runtime/values/kinds.js";
import type { Value } from "../runtime/values/value.js";
import { must, type Type } from "./types.js";

/** The least and the greatest that a safe integer can be. Arithmetic within them needs no test for overflow. */
export type Bounds = readonly [low: number, high: number];

export interface Bounded {
  readonly type: Type;
  readonly known?: { readonly value: Value };
  readonly bounds?: Bounds;
}

/** The length of any string, array, blob or map. */
export const LENGTH: Bounds = [0, 2 ** 31 - 1];

export function boundsOf({ known, bounds }: Omit<Bounded, "type">): Bounds | undefined {
  return typeof known?.value === "number" ? [known.value, known.value] : bounds;
}

export function isWithin(value: Omit<Bounded, "type">, low: number, high: number): boolean {
  const bounds = boundsOf(value);
  return bounds !== undefined && bounds[0] >= low && bounds[1] <= high;
}

function ofOperator(name: string, a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (!b) return name === "&" && a && a[0] >= 0 ? [0, a[1]] : undefined;
  if (name === "&") return b[0] >= 0 ? [0, b[1]] : undefined;
  if (name === "%") return b[0] >= 1 ? [a && a[0] >= 0 ? 0 : 1 - b[1], b[1] - 1] : undefined;
  if (!a) return undefined;
  if (name === "+") return [a[0] + b[0], a[1] + b[1]];
  if (name === "-") return [a[0] - b[1], a[1] - b[0]];
  if (name === "/") return b[0] >= 1 ? [Math.min(0, a[0]), Math.max(0, a[1])] : undefined;
  if (name !== "*") return undefined;
  const corners = [a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]];
  return [Math.min(...corners), Math.max(...corners)];
}

/** The bounds of what a built-in operator gives, if they follow from its operands and leave no overflow. */
export function resultBounds(name: string, args: readonly Bounded[], bits: number): Bounds | undefined {
  if (args.length !== 2 || !must(args[0].type, INTEGER) || !must(args[1].type, INTEGER)) return undefined;
  const bounds = ofOperator(name, boundsOf(args[0]), boundsOf(args[1]));
  const most = bits === 32 ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER;
  return bounds && bounds[0] >= -most && bounds[1] <= most ? bounds : undefined;
}
