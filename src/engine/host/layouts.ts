import { type Shape, shapeOf } from "../runtime/values/shape.js";

/** The shape for an object with these keys in this order, and the slot of each key. */
export interface Layout {
  readonly keys: readonly string[];
  readonly shape: Shape;
  readonly slots: readonly number[];
}

const MOST_FIRST_KEYS = 256;
/** Many kinds of object begin with the same key, such as `id`. */
const MOST_RIVALS = 7;
/** The latest layouts for each first key, since a host passes the same kinds of object again and again. */
const layouts = new Map<string, readonly Layout[]>();

function fits({ keys: known }: Layout, keys: readonly string[]): boolean {
  if (known.length !== keys.length) return false;
  for (let i = 1; i < keys.length; i++) if (known[i] !== keys[i]) return false;
  return true;
}

/** Gives nothing for keys that make a dictionary. */
export function layoutOf(keys: readonly string[]): Layout | undefined {
  const rivals = layouts.get(keys[0]) ?? [];
  for (let i = 0; i < rivals.length; i++) if (fits(rivals[i], keys)) return rivals[i];
  const shape = keys.every((key) => key.isWellFormed()) && shapeOf(keys);
  if (!shape) return undefined;
  const layout = { keys, shape, slots: keys.map((key) => shape.slots.get(key) as number) };
  if (layouts.size >= MOST_FIRST_KEYS) layouts.clear();
  layouts.set(keys[0], [layout, ...rivals.slice(0, MOST_RIVALS)]);
  return layout;
}
