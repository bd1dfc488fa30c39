import { compareText } from "./text.js";

/** A map with more keys than this is a dictionary. */
export const MOST_FIELDS = 40;
const LONGEST_KEY = 64;
/** Shapes outlive runs, so their table starts afresh at this size. Equal shapes are then merely distinct. */
const MOST_SHAPES = 2048;

/** The sorted keys of every map that has just those keys. A site that has seen a shape knows its slots. */
export class Shape {
  readonly slots: ReadonlyMap<string, number>;
  /** The number of the last measurement that saw it. */
  state = 0;
  next: Map<string, Shape> | undefined = undefined;

  /** The same keys with no `boxes`. */
  readonly plain: Shape;
  #variants: Shape[] | undefined = undefined;

  constructor(
    readonly keys: readonly string[],
    /** A bit for each slot whose `Float` only the map has ever seen, so that it may be overwritten. */
    readonly boxes = 0,
    plain?: Shape,
  ) {
    this.slots = plain?.slots ?? new Map(keys.map((key, slot) => [key, slot]));
    this.plain = plain ?? this;
  }

  /** The same keys with one more of `boxes`. */
  withBox(slot: number): Shape {
    return this.#variants?.[slot] ?? this.#addVariant(slot);
  }

  #addVariant(slot: number): Shape {
    const { plain } = this;
    const boxes = this.boxes | (1 << slot);
    // Each set is reached through its slots in order, so it has one shape whatever order they were written in.
    const highest = 31 - Math.clz32(boxes);
    let shape = plain;
    if (slot === highest) shape = new Shape(this.keys, boxes, plain);
    else for (let i = 0; i <= highest; i++) if (boxes & (1 << i)) shape = shape.withBox(i);
    this.#variants ??= [];
    this.#variants[slot] = shape;
    return shape;
  }

  /** This shape with one more key, unless that would be too large. */
  with(key: string): Shape | undefined {
    let shape = this.next?.get(key);
    if (shape) return shape;
    shape = shapeOf([...this.keys, key]);
    if (!shape) return undefined;
    if (!this.next) linked.push(this);
    this.next ??= new Map();
    this.next.set(key, shape);
    if (++links > 4 * MOST_SHAPES) forget();
    return shape;
  }
}

const shapes = new Map<string, Shape>();
const linked: Shape[] = [];
let links = 0;

function forget(): void {
  shapes.clear();
  for (const shape of linked.splice(0)) shape.next = undefined;
  links = 0;
}

export const EMPTY_SHAPE = new Shape([]);
/** The shape of every dictionary. It has no slots, so no site caches it. */
export const DICTIONARY = new Shape([]);

export function shapeOf(keys: readonly string[]): Shape | undefined {
  if (keys.length === 0) return EMPTY_SHAPE;
  if (keys.length > MOST_FIELDS || keys.some((key) => key.length > LONGEST_KEY)) return undefined;
  const sorted = keys.toSorted(compareText);
  const id = JSON.stringify(sorted);
  let shape = shapes.get(id);
  if (!shape) {
    if (shapes.size >= MOST_SHAPES) forget();
    shape = new Shape(sorted);
    shapes.set(id, shape);
  }
  return shape;
}
