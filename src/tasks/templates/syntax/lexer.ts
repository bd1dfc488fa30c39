import { Problem } from "../error.js";

const WORD = String.raw`[\p{L}\p{Nd}_]`;
/** In the order in which they are tried. */
const PATTERNS = [
  ["symbol", /:=|[=|(),]/y],
  ["string", /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|`[^`]*`/y],
  ["character", /'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y],
  ["number", /[+-]?(?:0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*)/y],
  ["variable", new RegExp(`\\$${WORD}*`, "uy")],
  ["field", new RegExp(`\\.${WORD}+`, "uy")],
  ["dot", /\./y],
  ["word", new RegExp(`${WORD}+`, "uy")],
] as const;

export interface Token {
  readonly kind: (typeof PATTERNS)[number][0] | "text" | "open" | "close" | "end";
  readonly text: string;
  readonly at: number;
  /** Whether white space comes before it: `$x .a` is two operands, and `$x.a` is one. */
  readonly spaced?: boolean;
}

const isSpace = (character: string | undefined): boolean =>
  character !== undefined && " \t\r\n".includes(character);

class Lexer {
  readonly tokens: Token[] = [];
  #at = 0;

  constructor(
    readonly source: string,
    readonly left: string,
    readonly right: string,
  ) {}

  scan(): void {
    const { source, left } = this;
    for (let open = source.indexOf(left); open >= 0; open = source.indexOf(left, this.#at)) {
      const inside = open + left.length;
      const trims = source[inside] === "-" && isSpace(source[inside + 1]);
      let end = open;
      while (trims && end > this.#at && isSpace(source[end - 1])) end--;
      this.#take("text", end);
      this.#at = trims ? inside + 2 : inside;
      if (source.startsWith("/*", this.#at)) this.#comment(open);
      else this.#action(open);
    }
    this.#take("text", source.length);
    this.tokens.push({ kind: "end", text: "", at: source.length });
  }

  #take(kind: Token["kind"], end: number, spaced = false): void {
    if (end > this.#at)
      this.tokens.push({ kind, text: this.source.slice(this.#at, end), at: this.#at, spaced });
    this.#at = end;
  }

  /** Steps over the right delimiter if it comes next, and over the white space that it trims. */
  #closes(): boolean {
    const { source, right } = this;
    const trims = isSpace(source[this.#at]) && source.startsWith(`-${right}`, this.#at + 1);
    if (!trims && !source.startsWith(right, this.#at)) return false;
    this.#at += right.length + (trims ? 2 : 0);
    while (trims && isSpace(source[this.#at])) this.#at++;
    return true;
  }

  #comment(open: number): void {
    const end = this.source.indexOf("*/", this.#at + 2);
    if (end < 0) throw new Problem("This comment is never closed", open);
    this.#at = end + 2;
    if (!this.#closes()) throw new Problem(`'${this.right}' must follow a comment directly`, this.#at);
  }

  #action(open: number): void {
    this.tokens.push({ kind: "open", text: this.left, at: open });
    let at = this.#at;
    for (; !this.#closes(); at = this.#at) {
      if (at >= this.source.length) throw new Problem(`This '${this.left}' has no '${this.right}'`, open);
      if (isSpace(this.source[at])) this.#at++;
      else this.#token();
    }
    this.tokens.push({ kind: "close", text: this.right, at });
  }

  #token(): void {
    const { source } = this;
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = this.#at;
      if (!pattern.test(source)) continue;
      this.#take(kind, pattern.lastIndex, isSpace(source[this.#at - 1]));
      return;
    }
    const [character] = source.slice(this.#at, this.#at + 2);
    if ("\"'`".includes(character)) throw new Problem("This quote is never closed", this.#at);
    const inKey = character === "-" && this.tokens.at(-1)?.kind === "field" && !isSpace(source[this.#at - 1]);
    const hint = inKey ? `. Read a key with a dash as in: index .Vars "my-key"` : "";
    throw new Problem(`Unexpected '${character}'${hint}`, this.#at);
  }
}

/** The last token is always `end`. Comments and trimmed white space leave none. */
export function tokenize(source: string, left: string, right: string): Token[] {
  const lexer = new Lexer(source, left, right);
  lexer.scan();
  return lexer.tokens;
}
