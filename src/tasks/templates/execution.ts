import { Problem } from "./error.js";
import { Evaluation } from "./evaluation.js";
import { textOf } from "./format/printf.js";
import { checkLimit } from "./limits.js";
import type { Body, Branch, Statement } from "./syntax/tree.js";
import { unknown } from "./unknown.js";
import { describe, isNil, isTrue, plain, sortedEntries, type Value } from "./values.js";

/** What ended a body early. */
type Jump = "break" | "continue" | undefined;

/** The keys and items that `range` visits. */
function* entriesOf(given: Value, { variables, at }: Branch["pipeline"]): Generator<[Value, Value]> {
  const value = plain(given);
  if (Array.isArray(value)) for (const [index, item] of value.entries()) yield [BigInt(index), item];
  else if (value instanceof Map) yield* sortedEntries(value);
  else if (typeof value === "bigint") {
    if (variables.length > 1) throw new Problem("A 'range' over an int sets one variable, not two", at);
    for (let count = 0n; count < value; count++) yield [count, count];
  } else if (!isNil(value)) throw new Problem(`Cannot range over ${describe(value)}`, at);
}

/** One rendering: runs statements and collects their output. */
export class Execution extends Evaluation {
  #output = "";
  #depth = 0;

  constructor(private readonly definitions: ReadonlyMap<string, Body>) {
    super();
  }

  render(body: Body, dot: Value): string {
    this.#template(body, dot);
    return this.#output;
  }

  #template(body: Body, dot: Value): void {
    const outer = this.variables;
    this.variables = [{ name: "$", value: dot }];
    this.#body(body, dot);
    this.variables = outer;
  }

  #body(body: Body, dot: Value): Jump {
    const scope = this.variables.length;
    let jump: Jump;
    this.#depth++;
    for (const statement of body) {
      try {
        checkLimit("depth", this.#depth);
        jump = this.#statement(statement, dot);
      } catch (error) {
        if (error instanceof Problem) error.at ??= statement.at;
        throw error;
      }
      if (jump) break;
    }
    this.#depth--;
    this.variables.length = scope;
    return jump;
  }

  #write(text: string): undefined {
    checkLimit("text", this.#output.length + text.length);
    this.#output += text;
  }

  #statement(statement: Statement, dot: Value): Jump {
    this.step(statement.at);
    switch (statement.kind) {
      case "text":
        return this.#write(statement.text);
      case "action": {
        const value = this.pipeline(statement.pipeline, dot);
        if (statement.pipeline.variables.length > 0) return undefined;
        return this.#write(isNil(value) ? "<no value>" : textOf(value));
      }
      case "break":
      case "continue":
        return statement.kind;
      case "template": {
        const body = this.definitions.get(statement.name);
        if (!body) throw new Problem(unknown("template", statement.name, this.definitions.keys()));
        this.#template(body, statement.pipeline && this.pipeline(statement.pipeline, dot));
        return undefined;
      }
      default: {
        const { kind, branches, otherwise } = statement;
        const scope = this.variables.length;
        const jump =
          kind === "range"
            ? this.#range(branches[0], otherwise, dot)
            : this.#choose(kind, branches, otherwise, dot);
        this.variables.length = scope;
        return jump;
      }
    }
  }

  #choose(kind: "if" | "with", branches: readonly Branch[], otherwise: Body, dot: Value): Jump {
    for (const { pipeline, body } of branches) {
      const value = this.pipeline(pipeline, dot);
      if (isTrue(value)) return this.#body(body, kind === "with" ? value : dot);
    }
    return this.#body(otherwise, dot);
  }

  #range({ pipeline, body }: Branch, otherwise: Body, dot: Value): Jump {
    const entries = entriesOf(this.pipeline(pipeline, dot), pipeline);
    const variables = pipeline.variables.map((name) => this.variable(name, pipeline.at));
    let isEmpty = true;
    for (const [key, item] of entries) {
      this.step(pipeline.at);
      isEmpty = false;
      if (variables.length > 1) variables[0].value = key;
      if (variables.length > 0) variables[variables.length - 1].value = item;
      if (this.#body(body, item) === "break") break;
    }
    // As in Go, a `break` in the `else` ends this range, and a `continue` there goes to the one around it.
    return isEmpty && this.#body(otherwise, dot) === "continue" ? "continue" : undefined;
  }
}
