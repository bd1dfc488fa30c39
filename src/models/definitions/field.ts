import type { ModelDefinition, RecordOf } from "./definition.js";

/** The type of a field, or of a method's parameter. It is plain data, made by `field`. */
export type Field<T = unknown> = {
  readonly optional?: boolean;
  readonly default?: unknown;
  /** Never set: it carries the JavaScript type. */
  readonly value?: { readonly type: T };
} & (
  | { readonly kind: "text" | "integer" | "float" | "boolean" | "time" }
  | { readonly kind: "reference"; readonly target?: string }
  | { readonly kind: "enum"; readonly values: readonly string[] }
  | { readonly kind: "list"; readonly item: Field; readonly singular?: string }
  | { readonly kind: "record"; readonly model: ModelDefinition }
);

export type Fields = Readonly<Record<string, Field>>;

export type ValuesOf<F extends Fields> = {
  -readonly [Name in keyof F]: NonNullable<F[Name]["value"]>["type"];
};

interface Start<T> {
  /** What a new record holds, and a record that was saved before the field was added. */
  readonly default?: T;
}

function scalar<T>(kind: "text" | "integer" | "float" | "boolean" | "time"): (start?: Start<T>) => Field<T> {
  return (start) => ({ ...start, kind });
}

/** The types of fields. Without a default, a field starts empty, at zero, or at its first value. */
export const field = {
  text: scalar<string>("text"),
  /** At most 2⁵³ − 1 either side of zero. */
  integer: scalar<number>("integer"),
  float: scalar<number>("float"),
  boolean: scalar<boolean>("boolean"),
  /** Unix seconds. */
  time: scalar<number>("time"),
  /** An id. If `target` names a model, a saved record of that may stand for its id. */
  reference: (target?: string): Field<number> => ({ kind: "reference", target }),
  enum: <const V extends string>(values: readonly V[], start?: Start<NoInfer<V>>): Field<V> => ({
    ...start,
    kind: "enum",
    values,
  }),
  /** `singular` names the function that appends, where dropping the plural's ending would be wrong. */
  list: <T>(
    item: Field<T>,
    options?: Start<readonly NoInfer<T>[]> & { readonly singular?: string },
  ): Field<T[]> => ({
    ...options,
    kind: "list",
    item,
  }),
  /** A whole record, stored inside its owner. */
  record: <M extends ModelDefinition>(model: M): Field<RecordOf<M>> => ({ kind: "record", model }),
  /** It starts unset, which scripts read as `()`. */
  optional: <T>(type: Field<T>): Field<T | undefined> => ({ ...type, optional: true }),
} as const;

/** What every record has besides its own fields. */
export const STAMPS: Fields = { id: field.reference(), created_at: field.time(), updated_at: field.time() };

/** A field's type, with lists and optional values looked through. */
export function innermost(type: Field): Field {
  return type.kind === "list" ? innermost(type.item) : type;
}
