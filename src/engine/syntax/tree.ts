import type { SyntaxRule } from "./dialect.js";
import type { Offset } from "./source.js";

/** Statements and expressions are one kind of thing, since every statement has a value. */
export type Node =
  | Literal
  | Template
  | ArrayLiteral
  | MapLiteral
  | Variable
  | ModuleVariable
  | This
  | Call
  | Operator
  | Logic
  | Chain
  | Closure
  | Block
  | If
  | Switch
  | Loop
  | For
  | Try
  | Let
  | Assign
  | Jump
  | Import
  | Export
  | Custom;

interface Placed {
  /** Where errors about this node point: its first token, or its operator. */
  readonly at: Offset;
}

export type Literal = Placed & { readonly kind: "literal" } & (
    | { readonly type: "unit" }
    | { readonly type: "bool"; readonly value: boolean }
    | { readonly type: "int"; readonly value: bigint }
    | { readonly type: "float" | "char" | "string"; readonly value: string }
  );

export interface Template extends Placed {
  readonly kind: "template";
  readonly parts: readonly Node[];
}

export interface ArrayLiteral extends Placed {
  readonly kind: "array";
  readonly items: readonly Node[];
}

export interface MapLiteral extends Placed {
  readonly kind: "map";
  readonly keys: readonly string[];
  readonly values: readonly Node[];
}

/** A name where it is used or declared. */
export interface Variable extends Placed {
  readonly kind: "variable";
  readonly name: string;
}

/** `a::b::name` */
export interface ModuleVariable extends Placed {
  readonly kind: "moduleVariable";
  readonly path: readonly string[];
  readonly name: string;
  readonly nameAt: Offset;
}

export interface This extends Placed {
  readonly kind: "this";
}

/** `name(…)`, `a::b::name(…)` or `name!(…)` */
export interface Call extends Placed {
  readonly kind: "call";
  readonly path: readonly string[];
  readonly pathAt: Offset;
  readonly name: string;
  readonly args: readonly Node[];
  readonly inCallerScope: boolean;
}

export interface Operator extends Placed {
  readonly kind: "operator";
  readonly name: string;
  readonly args: readonly Node[];
}

/** An operator that may skip its right side. */
export interface Logic extends Placed {
  readonly kind: "logic";
  readonly name: "&&" | "||" | "??";
  readonly left: Node;
  readonly right: Node;
}

interface StepBase extends Placed {
  /** Written with `?`: the chain ends with `()` when the value so far is `()`. */
  readonly optional: boolean;
}

export interface IndexStep extends StepBase {
  readonly kind: "index";
  readonly index: Node;
}

export interface PropertyStep extends StepBase {
  readonly kind: "property";
  readonly name: string;
}

export interface MethodStep extends StepBase {
  readonly kind: "method";
  readonly name: string;
  readonly args: readonly Node[];
}

export type Step = IndexStep | PropertyStep | MethodStep;

/** `root.a[i].f(x)` */
export interface Chain extends Placed {
  readonly kind: "chain";
  readonly root: Node;
  readonly steps: readonly Step[];
  /** Its first dot or bracket. */
  readonly stepsAt: Offset;
}

export interface Closure extends Placed {
  readonly kind: "closure";
  readonly fn: FunctionNode;
}

export interface Block extends Placed {
  readonly kind: "block";
  readonly body: readonly Node[];
}

export interface If extends Placed {
  readonly kind: "if";
  readonly condition: Node;
  readonly whenTrue: Node;
  readonly whenFalse?: Node;
}

export interface SwitchCase {
  readonly patterns: readonly Node[];
  readonly guard?: Node;
  readonly body: Node;
}

export interface Switch extends Placed {
  readonly kind: "switch";
  readonly subject: Node;
  readonly cases: readonly SwitchCase[];
  readonly otherwise?: Node;
}

/** `loop`, `while` and both forms of `do`. */
export interface Loop extends Placed {
  readonly kind: "loop";
  readonly form: "while" | "do while" | "do until";
  readonly condition?: Node;
  readonly body: Block;
}

export interface For extends Placed {
  readonly kind: "for";
  readonly item: Variable;
  readonly counter?: Variable;
  readonly iterable: Node;
  readonly body: Block;
}

export interface Try extends Placed {
  readonly kind: "try";
  readonly body: Block;
  readonly caught?: Variable;
  readonly handler: Block;
}

export interface Let extends Placed {
  readonly kind: "let";
  readonly variable: Variable;
  readonly value?: Node;
  readonly constant: boolean;
  readonly exported: boolean;
}

export interface Assign extends Placed {
  readonly kind: "assign";
  readonly target: Variable | ModuleVariable | This | Chain;
  /** `+` for `+=`; absent for `=`. */
  readonly operator?: string;
  readonly value: Node;
}

export interface Jump extends Placed {
  readonly kind: "jump";
  readonly to: "break" | "continue" | "return" | "throw";
  readonly value?: Node;
}

export interface Import extends Placed {
  readonly kind: "import";
  readonly path: Node;
  readonly alias?: string;
}

export interface Export extends Placed {
  readonly kind: "export";
  readonly variable: Variable;
  readonly alias: string;
}

/** A use of host-defined syntax. */
export interface Custom extends Placed {
  readonly kind: "custom";
  readonly rule: SyntaxRule;
  readonly symbols: readonly string[];
  readonly inputs: readonly Node[];
  readonly state: Record<string, unknown>;
  readonly endsWithBlock: boolean;
}

/** A named function, a closure, or the top level of a script. */
export interface FunctionNode extends Placed {
  readonly form: "named" | "closure" | "script";
  readonly name: string;
  readonly params: readonly Variable[];
  readonly body: Block;
  readonly thisType?: string;
  readonly isPrivate: boolean;
  readonly comments: readonly string[];
  /** Where the text after it begins. */
  readonly end: Offset;
}

export interface Tree {
  readonly main: FunctionNode;
  /** Named functions and closures, in the order in which they end. */
  readonly functions: readonly FunctionNode[];
  readonly doc: readonly string[];
}

/** Where an expression begins, for the errors that point there. */
export function startOf(node: Node): Offset {
  return node.kind === "logic" ? startOf(node.left) : node.at;
}

/** Where an error points when a condition, or the path of an import, has the wrong type. */
export function pointOf(node: Node): Offset {
  if (node.kind === "logic")
    return node.left.kind === "logic" && node.left.name === node.name ? pointOf(node.left) : node.at;
  return node.kind === "chain" ? node.stepsAt : startOf(node);
}
