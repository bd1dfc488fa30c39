import type { ModelDefinition, Stamps } from "./definition.js";

/** The content of a record. It is never changed, and neither is anything in it, so copies share it. */
export type Data = Readonly<Stamps & Record<string, unknown>>;

/** A record, as a script holds it. */
export class RecordValue {
  constructor(
    readonly model: ModelDefinition,
    public data: Data,
  ) {}

  toJSON(): Data {
    return this.data;
  }
}

const classes = new WeakMap<ModelDefinition, typeof RecordValue>();

/** The engine names a type by its class, so each model has one. */
export function classOf(model: ModelDefinition): typeof RecordValue {
  let type = classes.get(model);
  if (!type) {
    type = class extends RecordValue {};
    classes.set(model, type);
  }
  return type;
}

export function recordOf(model: ModelDefinition, data: Data): RecordValue {
  return new (classOf(model))(model, data);
}

/** The engine asks for a record's size at each change, which must not mean walking its lists. */
const listSizes = new WeakMap<readonly unknown[], number>();
const SHORT_LIST = 8;

/** Roughly the bytes that a value holds. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  let size = 24;
  if (!Array.isArray(value)) {
    for (const key in value) size += sizeOf((value as Data)[key]);
    return size;
  }
  const known = value.length > SHORT_LIST && listSizes.get(value);
  if (known) return known;
  for (const item of value) size += sizeOf(item);
  if (value.length > SHORT_LIST) listSizes.set(value, size);
  return size;
}

export function appended(list: readonly unknown[], item: unknown): readonly unknown[] {
  const longer = list.concat([item]);
  if (longer.length > SHORT_LIST) listSizes.set(longer, sizeOf(list) + sizeOf(item));
  return longer;
}

export function isMap(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
