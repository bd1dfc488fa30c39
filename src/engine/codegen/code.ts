/**
 * JavaScript text. Only the `js` tag makes it, from the literal parts of a template, numbers and other code.
 * Anything else, strings above all, is put in a table and referred to, so no script text can reach the output.
 */
class Code {
  /** Makes the type nominal: no object literal passes for code. */
  declare private readonly checked: never;

  constructor(readonly text: string) {}
}

export type { Code };

/** What may stand in a template. A list of code is joined with commas. */
export type Part = Code | readonly Code[] | number | boolean | undefined | string | object;

export type Tag<T> = (literal: TemplateStringsArray, ...parts: Part[]) => T;

export const NOTHING = new Code("");

/** A name that we made up: a letter for its role, and a number. */
export function named(role: "a" | "f" | "g" | "k" | "L" | "s" | "t", index: number): Code {
  return new Code(role + index);
}

export function joined(parts: readonly Code[], separator: "" | "," | "&&" | "||" | "\n"): Code {
  let text = "";
  for (const part of parts) if (part !== NOTHING) text += text === "" ? part.text : separator + part.text;
  return new Code(text);
}

/** Stands for code that is not known yet. `filled` puts it in. */
export function gap(id: number): Code {
  return new Code(`\0${id}\0`);
}

export function filled(code: Code, fillings: readonly Code[]): Code {
  const parts = code.text.split("\0");
  for (let i = 1; i < parts.length; i += 2) parts[i] = fillings[Number(parts[i])].text;
  return new Code(parts.join(""));
}

/** V8 builds a parameter into optimised code as a constant, but a function takes only so many. */
const MOST_PARAMETERS = 4000;

/** Makes the code of one unit, and holds the values that it refers to. */
export class Constants {
  readonly #values: unknown[] = [];
  readonly #references = new Map<unknown, Code>();

  readonly js: Tag<Code> = (literal, ...parts) => {
    let text = literal[0];
    for (let i = 0; i < parts.length; i++) text += this.#text(parts[i]) + literal[i + 1];
    return new Code(text);
  };

  /** A reference to any value, a list included. */
  refer(value: unknown): Code {
    let reference = this.#references.get(value);
    if (!reference) {
      const index = this.#values.push(value) - 1;
      reference = index < MOST_PARAMETERS ? named("k", index) : new Code(`K[${index}]`);
      this.#references.set(value, reference);
    }
    return reference;
  }

  /** Runs `body` as a function that sees the constants. */
  evaluate(body: Code): unknown {
    const values = this.#values.slice(0, MOST_PARAMETERS);
    const parameters = values.map((_, i) => `k${i}`);
    // V8 shares what it has learned between functions of equal text, whose constants may differ.
    const text = `"use strict";${body.text}//${Math.random()}`;
    return new Function(["K", ...parameters].join(), text)(this.#values, ...values);
  }

  #text(part: Part): string {
    if (part instanceof Code) return part.text;
    if (typeof part === "number") return Object.is(part, -0) ? "(-0)" : part < 0 ? `(${part})` : String(part);
    if (typeof part === "boolean") return String(part);
    if (part === undefined) return "void 0";
    return Array.isArray(part) ? part.map((item) => this.#text(item)).join() : this.refer(part).text;
  }
}
