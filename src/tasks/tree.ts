/* A YAML document as plain data that JSON can hold. It keeps each scalar as it was typed, and where it stands. */

/** Of an entry of a map, this is where its key stands. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Scalar extends Position {
  readonly kind: "string" | "int" | "float" | "bool" | "null";
  readonly text: string;
  /** What a number or a truth value means, as JavaScript prints it. */
  readonly meaning?: string;
  /** Where the text itself begins. */
  readonly start: Position;
}

export interface List extends Position {
  readonly kind: "list";
  readonly items: readonly Tree[];
}

export interface Mapping extends Position {
  readonly kind: "map";
  readonly entries: readonly (readonly [string, Tree])[];
}

export type Tree = Scalar | List | Mapping;

export const EMPTY: Mapping = { kind: "map", entries: [], line: 1, column: 1 };

export function childOf(tree: Tree | undefined, key: string): Tree | undefined {
  if (tree?.kind === "list") return /^\d+$/.test(key) ? tree.items[Number(key)] : undefined;
  return tree?.kind === "map" ? tree.entries.find(([name]) => name === key)?.[1] : undefined;
}

/** The value at a dotted path. An empty value counts as missing. */
export function valueAt(tree: Tree, path: string): Tree | undefined {
  const found = path === "" || path === "." ? tree : path.split(".").reduce<Tree | undefined>(childOf, tree);
  return found?.kind === "null" ? undefined : found;
}

/** Maps merge key by key. Anything else is replaced. */
export function merged(far: Tree, near: Tree | undefined): Tree {
  if (near === undefined) return far;
  if (far.kind !== "map" || near.kind !== "map") return near;
  const entries = new Map(far.entries);
  for (const [key, value] of near.entries) entries.set(key, merged(entries.get(key) ?? value, value));
  return { ...near, entries: [...entries] };
}

export function converted(tree: Tree, leaf: (scalar: Scalar) => unknown): unknown {
  if (tree.kind === "list") return tree.items.map((item) => converted(item, leaf));
  if (tree.kind !== "map") return leaf(tree);
  return Object.fromEntries(tree.entries.map(([key, value]) => [key, converted(value, leaf)]));
}

export function meaningOf({ kind, text, meaning }: Scalar): string | number | boolean | null {
  if (kind === "string") return text;
  if (kind === "null") return null;
  return kind === "bool" ? meaning === "true" : Number(meaning);
}

/** What would not print as it was typed, such as `1.10` or `007`, stays text. */
export function typedOf(scalar: Scalar): unknown {
  const meaning = meaningOf(scalar);
  return meaning === null || String(meaning) === scalar.text.toLowerCase() ? meaning : scalar.text;
}

/** The data for JSON, and so for Lua. */
export function dataOf(tree: Tree): unknown {
  return converted(tree, typedOf);
}
