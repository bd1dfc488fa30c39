import { Problem } from "./error.js";
import { FUNCTIONS } from "./functions/all.js";
import { argumentFor, checkArity, type TemplateFunction } from "./functions/signature.js";
import { checkLimit } from "./limits.js";
import type { Command, Operand, Pipeline } from "./syntax/tree.js";
import { unknown } from "./unknown.js";
import { describe, isTrue, Struct, type Value } from "./values.js";

export interface Variable {
  readonly name: string;
  value: Value;
}

function fieldOf(owner: Value, name: string, at: number): Value {
  if (owner === undefined) return undefined;
  if (owner instanceof Map) return owner.get(name);
  if (!(owner instanceof Struct)) {
    throw new Problem(`Cannot read the field '${name}' of ${owner === null ? "nil" : describe(owner)}`, at);
  }
  if (!owner.fields.has(name)) throw new Problem(unknown("field", name, owner.fields.keys()), at);
  return owner.fields.get(name);
}

/** Works out the values of pipelines. */
export class Evaluation {
  /** The innermost comes last. */
  protected variables: Variable[] = [];
  #steps = 0;

  protected step(at: number): void {
    checkLimit("steps", ++this.#steps, at);
  }

  protected variable(name: string, at: number): Variable {
    const found = this.variables.findLast((each) => each.name === name);
    // A declaration in parentheses is skipped when `and` or `or` decides early.
    if (!found) throw new Problem(`The variable '${name}' was never set`, at);
    return found;
  }

  protected pipeline({ commands, variables, declares, at }: Pipeline, dot: Value): Value {
    let piped: Value[] = [];
    for (const command of commands) piped = [this.#command(command, dot, piped) ?? undefined];
    const [value] = piped;
    for (const name of variables) {
      if (declares) this.variables.push({ name, value });
      else this.variable(name, at).value = value;
    }
    return value;
  }

  #command([head, ...operands]: Command, dot: Value, piped: readonly Value[]): Value {
    this.step(head.at);
    if (head.kind === "function") return this.#call(head.name, head.at, operands, dot, piped);
    if (head.kind === "literal" && head.value === null)
      throw new Problem("'nil' can only be an argument", head.at);
    if (operands.length + piped.length === 0) return this.#operand(head, dot);
    // Go gives up at a missing owner before it sees that the field is no method.
    if (
      head.kind === "fields" &&
      this.#operand({ ...head, names: head.names.slice(0, -1) }, dot) === undefined
    ) {
      return undefined;
    }
    throw new Problem("This is not a function, so it takes no arguments", head.at);
  }

  #operand(operand: Operand, dot: Value): Value {
    const { at } = operand;
    switch (operand.kind) {
      case "dot":
        return dot;
      case "literal":
        return operand.value;
      case "variable":
        return this.variable(operand.name, at).value;
      case "function":
        return this.#call(operand.name, at, [], dot, []);
      case "group":
        return this.pipeline(operand.pipeline, dot);
      case "fields":
        return operand.names.reduce(
          (owner, name) => fieldOf(owner, name, at),
          this.#operand(operand.of, dot),
        );
    }
  }

  #call(name: string, at: number, operands: readonly Operand[], dot: Value, piped: readonly Value[]): Value {
    const callee = FUNCTIONS.get(name) as TemplateFunction;
    checkArity(name, callee, operands.length + piped.length, at);
    const args: unknown[] = [];
    for (const operand of operands) {
      const value = this.#operand(operand, dot);
      if (callee.decidedBy !== undefined && callee.decidedBy === isTrue(value)) return value;
      args.push(argumentFor(name, callee, args.length, value, operand.at, operand.kind === "literal"));
    }
    for (const value of piped) args.push(argumentFor(name, callee, args.length, value, at, false));
    try {
      const result = callee.run(args);
      if (typeof result === "string") checkLimit("text", result.length);
      if (Array.isArray(result)) checkLimit("list", result.length);
      return result;
    } catch (error) {
      // A RangeError is the engine refusing a string or list that grew past its own limits in one step.
      if (!(error instanceof Problem || error instanceof RangeError)) throw error;
      throw new Problem(`${name}: ${error.message}`, at);
    }
  }
}
