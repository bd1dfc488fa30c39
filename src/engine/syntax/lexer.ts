import type { Dialect } from "./dialect.js";
import { scanNumber } from "./scan-number.js";
import { scanQuoted, scanRaw, scanTemplate } from "./scan-text.js";
import { type Offset, SyntaxFault } from "./source.js";
import {
  FOREIGN_SYMBOLS,
  isName,
  KEYWORDS,
  RESERVED_SYMBOLS,
  RESERVED_WORDS,
  SYMBOLS,
  type Token,
} from "./tokens.js";

const BLANK = /[ \t\r\n\f]*/y;
const WORD = /\w+/y;
const VALUE_ENDS = new Set([")", "]", "}", "()", "true", "false", "this"]);

const isDigit = (char: string): boolean => char >= "0" && char <= "9";

/** Reads a script one token at a time, as the parser asks. */
export class Lexer {
  /** The `//!` comments. */
  readonly scriptDoc: string[] = [];

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  /** The token after `previous`, or the first. */
  next(previous?: Token): Token {
    try {
      return this.scan(previous);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      return { kind: "error", text: fault.message, at: fault.at, end: this.text.length };
    }
  }

  /** The character at an offset as a string token, or the end. */
  character(at: Offset): Token {
    const code = this.text.codePointAt(at);
    const text = code === undefined ? "" : String.fromCodePoint(code);
    return { kind: text ? "string" : "end", text, at, end: at + text.length };
  }

  private scan(previous: Token | undefined): Token {
    const { text } = this;
    let at = previous?.end ?? 0;
    for (;;) {
      BLANK.lastIndex = at;
      BLANK.test(text);
      at = BLANK.lastIndex;
      if (text[at] !== "/" || (text[at + 1] !== "/" && text[at + 1] !== "*")) break;
      const end = this.commentEnd(at);
      const comment = text.slice(at, end);
      if (/^(\/\/\/(?!\/)|\/\*\*(?!\*))/.test(comment)) return { kind: "doc", text: comment, at, end };
      if (comment.startsWith("//!")) this.scriptDoc.push(comment);
      at = end;
    }
    if (at >= text.length) return { kind: "end", text: "", at, end: at };

    const char = text[at];
    // After a value a minus sign subtracts; anywhere else it is part of the number, as in `-1.abs()`.
    if (isDigit(char) || (char === "-" && isDigit(text[at + 1]) && !endsValue(previous))) {
      return scanNumber(text, at, this.dialect.integerBits);
    }
    if (char === '"' || char === "'") return scanQuoted(text, at);
    if (char === "`") return scanTemplate(text, at, false);
    if (char === "#" && (text[at + 1] === '"' || text[at + 1] === "#")) return scanRaw(text, at);
    WORD.lastIndex = at;
    return WORD.test(text) ? this.word(at, WORD.lastIndex) : this.punctuation(at);
  }

  /** The rest of a back-tick string, after the brace that closes a `${…}`. */
  resumeTemplate(brace: Token): Token {
    return scanTemplate(this.text, brace.end, true);
  }

  private commentEnd(at: Offset): Offset {
    const marks = this.text[at + 1] === "/" ? /\r?\n/g : /\/\*|\*\//g;
    marks.lastIndex = at + 2;
    for (let depth = 1; depth > 0; ) {
      const mark = marks.exec(this.text);
      if (!mark) return this.text.length;
      if (mark[0].endsWith("\n")) return mark.index;
      depth += mark[0] === "/*" ? 1 : -1;
    }
    return marks.lastIndex;
  }

  private word(at: Offset, end: Offset): Token {
    const text = this.text.slice(at, end);
    if (KEYWORDS.has(text)) return this.symbol(text, at);
    if (RESERVED_WORDS.has(text) || this.isCustom(text)) return { kind: "reserved", text, at, end };
    if (text[0] === "_" && !isName(text)) throw new SyntaxFault(`Variable name is not proper: '${text}'`, at);
    return { kind: "name", text, at, end };
  }

  private punctuation(at: Offset): Token {
    for (let length = 3; length > 0; length--) {
      const text = this.text.slice(at, at + length);
      if (text === "!in" && /\w/.test(this.text[at + 3] ?? "")) continue;
      if (SYMBOLS.has(text)) return this.symbol(text, at);
      if (!RESERVED_SYMBOLS.has(text)) continue;
      const foreign = FOREIGN_SYMBOLS.get(text);
      if (foreign && !this.isCustom(text) && this.dialect.rules.size === 0)
        throw new SyntaxFault(foreign, at);
      return { kind: "reserved", text, at, end: at + text.length };
    }
    throw new SyntaxFault(`Unexpected '${String.fromCodePoint(this.text.codePointAt(at) as number)}'`, at);
  }

  private symbol(text: string, at: Offset): Token {
    const kind = this.dialect.disabledSymbols.has(text) ? "reserved" : "symbol";
    return { kind, text, at, end: at + text.length };
  }

  private isCustom(text: string): boolean {
    const { operators, rules, disabledSymbols } = this.dialect;
    return operators.has(text) || rules.has(text) || disabledSymbols.has(text);
  }
}

function endsValue(token: Token | undefined): boolean {
  if (!token) return false;
  return token.kind === "symbol" || token.kind === "reserved" ? VALUE_ENDS.has(token.text) : true;
}
