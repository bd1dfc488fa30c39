import { Problem } from "../error.js";
import { type Token, tokenize } from "./lexer.js";
import { stringOf } from "./literals.js";
import { PipelineParser } from "./pipelines.js";
import type { Body, Branch, Pipeline, Statement, Template } from "./tree.js";

const isBlank = (body: Body): boolean =>
  body.every((each) => each.kind === "text" && each.text.trim() === "");

class Parser extends PipelineParser {
  readonly #definitions = new Map<string, Body>();
  #loops = 0;

  template(): Template {
    const body = this.#body(true);
    const stray = this.peek(1);
    if (stray.kind !== "end") throw new Problem(`This '${stray.text}' belongs to no block`, stray.at);
    return { body, definitions: this.#definitions };
  }

  /** Stops before an `end` or `else` action, or at the end of the text. */
  #body(isTop = false): Body {
    const body: Statement[] = [];
    for (;;) {
      const { kind, text, at } = this.peek();
      if (kind === "end" || (kind === "open" && ["end", "else"].includes(this.peek(1).text))) return body;
      this.position++;
      if (kind === "text") body.push({ kind, text, at });
      else if (isTop && this.peek().text === "define") this.#define();
      else body.push(this.#action());
    }
  }

  #close(): void {
    if (!this.accept("close")) throw this.expected("the end of the action");
  }

  #closedPipeline(mostVariables?: number): Pipeline {
    const pipeline = this.pipeline(mostVariables);
    this.#close();
    return pipeline;
  }

  #acceptAction(word: string): boolean {
    const matches = this.peek(1).text === word;
    if (matches) this.position += 2;
    return matches;
  }

  #end(opener: Token): void {
    if (this.peek().kind === "end") throw new Problem(`This '${opener.text}' has no 'end'`, opener.at);
    if (!this.#acceptAction("end")) throw this.expected("'end'", this.peek(1));
    this.#close();
  }

  #action(): Statement {
    const { text: kind, at } = this.peek();
    switch (kind) {
      case "if":
      case "with":
      case "range":
        return this.nested(at, () => this.#control(kind));
      case "break":
      case "continue":
        if (this.#loops === 0) throw new Problem(`This '${kind}' is outside a 'range'`, at);
        this.position++;
        this.#close();
        return { kind, at };
      case "template":
      case "block":
        return this.#call();
      case "define":
        throw new Problem("'define' cannot stand inside a block", at);
      default:
        return { kind: "action", at, pipeline: this.#closedPipeline() };
    }
  }

  /** A chain of `else if` is kept flat, so its length does not count as nesting. */
  #control(kind: "if" | "with" | "range"): Statement {
    const opener = this.next();
    const scope = this.variables.length;
    const loops = kind === "range" ? 1 : 0;
    const branches: Branch[] = [];
    let hasElse: boolean;
    do {
      const pipeline = this.#closedPipeline(1 + loops);
      const inner = this.variables.length;
      this.#loops += loops;
      branches.push({ pipeline, body: this.#body() });
      this.#loops -= loops;
      this.variables.length = inner;
      hasElse = this.#acceptAction("else");
    } while (hasElse && kind !== "range" && this.accept("word", kind));
    if (hasElse) this.#close();
    const otherwise = hasElse ? this.#body() : [];
    this.#end(opener);
    this.variables.length = scope;
    return { kind, at: opener.at, branches, otherwise };
  }

  #name(): string {
    const { text, at } = this.peek();
    if (!this.accept("string")) throw this.expected("the name of a template in quotes");
    return stringOf(text, at);
  }

  #call(): Statement {
    const opener = this.next();
    const name = this.#name();
    const pipeline = opener.text === "template" && this.accept("close") ? undefined : this.#closedPipeline();
    if (opener.text === "block") this.#definition(opener, name);
    return { kind: "template", at: opener.at, name, pipeline };
  }

  #define(): void {
    const opener = this.next();
    const name = this.#name();
    this.#close();
    this.#definition(opener, name);
  }

  #definition(opener: Token, name: string): void {
    const outer = [this.variables, this.#loops] as const;
    [this.variables, this.#loops] = [["$"], 0];
    const body = this.nested(opener.at, () => this.#body());
    this.#end(opener);
    [this.variables, this.#loops] = outer;

    const earlier = this.#definitions.get(name);
    if (!earlier || isBlank(earlier)) this.#definitions.set(name, body);
    else if (!isBlank(body)) throw new Problem(`The template '${name}' is defined twice`, opener.at);
  }
}

export function parse(text: string, left: string, right: string): Template {
  return new Parser(tokenize(text, left, right)).template();
}
