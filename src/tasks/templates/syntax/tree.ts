import type { Value } from "../values.js";

/** `at` is an offset in the template's text. */
interface Placed {
  readonly at: number;
}

export type Operand = Placed &
  (
    | { readonly kind: "dot" }
    | { readonly kind: "literal"; readonly value: Value }
    | { readonly kind: "variable" | "function"; readonly name: string }
    | { readonly kind: "fields"; readonly of: Operand; readonly names: readonly string[] }
    | { readonly kind: "group"; readonly pipeline: Pipeline }
  );

/** What is called or read, and then its arguments. */
export type Command = readonly Operand[];

export interface Pipeline extends Placed {
  readonly variables: readonly string[];
  /** Whether the variables are new (`:=`) or assigned to (`=`). */
  readonly declares: boolean;
  readonly commands: readonly Command[];
}

export interface Branch {
  readonly pipeline: Pipeline;
  readonly body: Body;
}

export type Statement = Placed &
  (
    | { readonly kind: "text"; readonly text: string }
    | { readonly kind: "action"; readonly pipeline: Pipeline }
    | {
        readonly kind: "if" | "with" | "range";
        readonly branches: readonly Branch[];
        readonly otherwise: Body;
      }
    | { readonly kind: "break" | "continue" }
    | { readonly kind: "template"; readonly name: string; readonly pipeline: Pipeline | undefined }
  );

export type Body = readonly Statement[];

export interface Template {
  readonly body: Body;
  readonly definitions: ReadonlyMap<string, Body>;
}
