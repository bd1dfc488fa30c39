import type { Fields, ValuesOf } from "./field.js";
import { validateDefinition } from "./validation.js";

export interface Stamps {
  /** 0 until it is saved. */
  id: number;
  created_at: number;
  updated_at: number;
}

export interface Method<F extends Fields = Fields, P extends Fields = Fields> {
  readonly description?: string;
  /** In the order in which a script gives them. */
  readonly params: P;
  /** It changes a copy, which is checked and kept unless it throws. If it returns nothing, the call gives the record. */
  run(record: Stamps & ValuesOf<F>, args: ValuesOf<P>): unknown;
}

interface Declaration<F extends Fields> {
  /** In snake_case. Records are stored under it. */
  readonly name: string;
  /** For `list_<plural>`, where adding `s`, `es` or `ies` would be wrong. */
  readonly plural?: string;
  /** The heading that the reference puts it under. */
  readonly domain?: string;
  readonly description?: string;
  readonly fields: F;
  /** The arguments of `new_<name>`, which can always be called without any too. */
  readonly positional?: readonly ("id" | (keyof F & string))[];
}

/** A model: plain data, from which its type, its checks, its functions and its reference follow. */
export interface ModelDefinition<F extends Fields = Fields> extends Omit<Declaration<F>, "positional"> {
  readonly positional?: readonly string[];
  readonly methods?: Readonly<Record<string, Method>>;
}

/** A record of a model, as TypeScript sees it. */
export type RecordOf<M extends ModelDefinition> = Stamps & ValuesOf<M["fields"]>;

/** Declares a model. A mistake in it is a `TypeError`. */
export function defineModel<F extends Fields, P extends Readonly<Record<string, Fields>>>(
  declaration: Declaration<F> & { readonly methods?: { readonly [Name in keyof P]: Method<F, P[Name]> } },
): ModelDefinition<F> {
  const definition = declaration as ModelDefinition<F>;
  validateDefinition(definition);
  return definition;
}
