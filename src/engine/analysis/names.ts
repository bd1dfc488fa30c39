import type { Offset } from "../syntax/source.js";
import type { Chain, FunctionNode, Let, Literal, Node, Variable } from "../syntax/tree.js";

/** One variable of one function. A closure has a binding of its own for each variable that it captures. */
export interface Binding {
  readonly name: string;
  /** Where it is declared, or else first used. */
  readonly at: Offset;
  readonly constant: boolean;
  /** It is a constant with this value. */
  literal?: Literal;
  /** Its name appears after its declaration. */
  used?: boolean;
  /** It is the target of an assignment. */
  assigned: boolean;
  /** A closure captures it. */
  captured: boolean;
}

export interface FunctionNames {
  /** The variables that it uses and does not declare, each with what it means where a closure is made. */
  readonly outer: Map<Binding, Binding | undefined>;
  /** It needs its variables by name at run time. */
  byName: boolean;
  usesThis: boolean;
}

/** What the names of one script mean. */
export interface Names {
  readonly bindings: Map<Variable, Binding>;
  readonly functions: Map<FunctionNode, FunctionNames>;
  /** The reads after which a variable's value is never read again, so that it can move without a copy. */
  readonly lastReads: Set<Variable | Chain>;
  /** The variables that are declared nowhere in sight, each with the function that reads it. */
  readonly unknown: Map<Variable, FunctionNode>;
  /** The functions, operators and properties that it names. */
  readonly called: Set<string>;
  /** The strings and property names that it might use as keys of a map. */
  readonly keys: Set<string>;
  /** The kinds of node that it has. */
  readonly forms: Set<Node["kind"]>;
  /** The constants of `global::` that have one declaration, each with its place among them all. */
  readonly globals: Map<string, { readonly index: number; readonly node: Let } | undefined>;
  /** It may run code that is not in its text. */
  open: boolean;
}
