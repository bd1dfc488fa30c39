import { Problem } from "../error.js";
import { FUNCTIONS } from "../functions/all.js";
import { checkLimit } from "../limits.js";
import { unknown } from "../unknown.js";
import type { Token } from "./lexer.js";
import { characterOf, numberOf, stringOf } from "./literals.js";
import type { Command, Operand, Pipeline } from "./tree.js";

const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["nil", null],
]);

/** Parses what stands inside an action, and checks its names. */
export class PipelineParser {
  /** The variables in scope. */
  protected variables = ["$"];
  protected position = 0;
  #nesting = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  protected peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  protected next(): Token {
    return this.tokens[this.position++];
  }

  protected accept(kind: Token["kind"], text?: string): boolean {
    const token = this.peek();
    const matches = token.kind === kind && (text === undefined || token.text === text);
    if (matches) this.position++;
    return matches;
  }

  protected expected(what: string, { text, at }: Token = this.peek()): Problem {
    return new Problem(`Expected ${what}, not '${text}'`, at);
  }

  protected nested<T>(at: number, parse: () => T): T {
    checkLimit("nesting", ++this.#nesting, at);
    const result = parse();
    this.#nesting--;
    return result;
  }

  protected pipeline(mostVariables = 1): Pipeline {
    const { at } = this.peek();
    const targets = this.#targets();
    if (targets.length > mostVariables) throw new Problem("Only 'range' sets two variables", at);
    const declares = targets.length > 0 && this.next().text === ":=";
    if (!declares) for (const target of targets) this.#checkVariable(target);

    const commands = [this.#command()];
    // Go lets a pipeline end with a bar.
    while (this.accept("symbol", "|") && !this.#endsCommand()) {
      const command = this.#command();
      if (["literal", "dot"].includes(command[0].kind))
        throw new Problem("A function must follow '|'", command[0].at);
      commands.push(command);
    }
    const variables = targets.map(({ text }) => text);
    if (declares) this.variables.push(...variables);
    return { at, variables, declares, commands };
  }

  /** The variables before `:=` or `=`. */
  #targets(): Token[] {
    const count = this.peek(1).text === "," ? 2 : 1;
    const targets = count === 2 ? [this.peek(), this.peek(2)] : [this.peek()];
    const { kind, text } = this.peek(2 * count - 1);
    if (kind !== "symbol" || !text.endsWith("=") || targets.some((each) => each.kind !== "variable"))
      return [];
    this.position += 2 * count - 1;
    return targets;
  }

  #checkVariable({ text, at }: Token): void {
    if (!this.variables.includes(text)) throw new Problem(unknown("variable", text, this.variables), at);
  }

  #endsCommand(): boolean {
    const { kind, text } = this.peek();
    return kind === "close" || text === "|" || text === ")";
  }

  #command(): Command {
    const operands = [this.#operand()];
    while (!this.#endsCommand()) {
      if (!this.peek().spaced) throw this.expected("a space or the end of the action");
      operands.push(this.#operand());
    }
    return operands;
  }

  #operand(): Operand {
    const { kind, at } = this.peek();
    const names = kind === "field" ? [this.next().text.slice(1)] : [];
    const of: Operand = kind === "field" ? { kind: "dot", at } : this.#term();
    const hasFields = kind !== "dot" && of.kind !== "literal";
    while (hasFields && this.peek().kind === "field" && !this.peek().spaced)
      names.push(this.next().text.slice(1));
    return names.length > 0 ? { kind: "fields", at, of, names } : of;
  }

  #term(): Operand {
    const token = this.next();
    const { kind, text, at } = token;
    switch (kind) {
      case "dot":
        return { kind, at };
      case "string":
        return { kind: "literal", at, value: stringOf(text, at) };
      case "character":
        return { kind: "literal", at, value: characterOf(text, at) };
      case "number":
        return { kind: "literal", at, value: numberOf(text, at) };
      case "variable":
        this.#checkVariable(token);
        return { kind, at, name: text };
      case "word":
        if (CONSTANTS.has(text)) return { kind: "literal", at, value: CONSTANTS.get(text) };
        if (!FUNCTIONS.has(text)) throw new Problem(unknown("function", text, FUNCTIONS.keys()), at);
        return { kind: "function", at, name: text };
    }
    if (text !== "(") throw this.expected("a value", token);
    const pipeline = this.nested(at, () => this.pipeline());
    if (!this.accept("symbol", ")")) throw new Problem("This '(' has no ')'", at);
    return { kind: "group", at, pipeline };
  }
}
