import { NOWHERE, type Offset, SyntaxFault } from "./source.js";
import type { Token } from "./tokens.js";

const OPEN = "Open string is not terminated";
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\", t: "\t", r: "\r", n: "\n" };
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 };

function characterAt(text: string, at: Offset): string {
  return String.fromCodePoint(text.codePointAt(at) as number);
}

/** Reads the escape sequence whose backslash is at `start`. */
function scanEscape(text: string, start: Offset, quote: string): [value: string, end: Offset] {
  const invalid = (last: Offset): SyntaxFault => {
    const sequence = text.slice(start, last) + characterAt(text, last);
    return new SyntaxFault(`Invalid escape sequence: '${sequence}'`, last);
  };
  const letter = text[start + 1];
  if (letter === quote) return [quote, start + 2];
  if (ESCAPES[letter]) return [ESCAPES[letter], start + 2];
  if (!HEX_DIGITS[letter]) throw invalid(start + 1);
  const end = start + 2 + HEX_DIGITS[letter];
  for (let i = start + 2; i < end; i++) {
    if (i >= text.length) throw invalid(i - 1);
    if (!/[0-9a-f]/i.test(text[i])) throw invalid(i);
  }
  const code = Number.parseInt(text.slice(start + 2, end), 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw invalid(end - 1);
  return [String.fromCodePoint(code), end];
}

/** After a line that ends in a backslash, the next may be indented up to the opening quote. */
function skipIndent(text: string, from: Offset, quoteAt: Offset): Offset {
  let end = from;
  for (let column = quoteAt; column >= 0 && text[column] !== "\n"; column--) {
    if (text[end] !== " " && text[end] !== "\t") break;
    end++;
  }
  return end;
}

/** `"a string"` or `'c'`. */
export function scanQuoted(text: string, at: Offset): Token {
  const quote = text[at];
  const plain = quote === '"' ? /[^"\\\r\n]*/y : /[^'\\\r\n]*/y;
  if (text.startsWith("''", at)) throw new SyntaxFault("Invalid character: ''", at);
  let value = "";
  let i = at + 1;
  for (;;) {
    plain.lastIndex = i;
    plain.test(text);
    value += text.slice(i, plain.lastIndex);
    i = plain.lastIndex;
    const char = text[i];
    if (char === undefined || char === "\n") throw new SyntaxFault(OPEN, at);
    if (char === quote) {
      if (text[++i] !== quote) break;
      value += text[i++];
    } else if (char === "\r") {
      if (text[++i] !== "\n") value += char;
    } else {
      const lineEnd = text.startsWith("\r\n", i + 1) ? i + 2 : i + 1;
      if (lineEnd >= text.length) throw new SyntaxFault(OPEN, at);
      if (text[lineEnd] === "\n" && quote === '"') {
        i = skipIndent(text, lineEnd + 1, at);
      } else {
        const [escaped, end] = scanEscape(text, i, quote);
        value += escaped;
        i = end;
      }
    }
  }
  if (quote === '"') return { kind: "string", text: value, at, end: i };
  if (value !== characterAt(value, 0)) throw new SyntaxFault(`Invalid character: '${value}'`, at);
  return { kind: "char", text: value, at, end: i };
}

/** `#"a raw string"#`, with any number of hashes. */
export function scanRaw(text: string, at: Offset): Token {
  let open = at;
  while (text[open] === "#") open++;
  if (open >= text.length) throw new SyntaxFault(OPEN, at);
  if (text[open] !== '"') throw new SyntaxFault(`Unexpected '${characterAt(text, open)}'`, at);
  const fence = `"${text.slice(at, open)}`;
  const close = text.indexOf(fence, open + 1);
  if (close < 0) throw new SyntaxFault(OPEN, at);
  return { kind: "string", text: text.slice(open + 1, close), at, end: close + fence.length };
}

/** A back-tick string from its opening (or, when `resumed`, from after a `${…}`) to its end or next `${`. */
export function scanTemplate(text: string, at: Offset, resumed: boolean): Token {
  let i = resumed ? at : at + 1;
  if (!resumed && text[i] === "\r") i++;
  if (!resumed && text[i] === "\n") i++;
  const special = /``?|\\?\$\{|\r\n/g;
  let value = "";
  for (;;) {
    special.lastIndex = i;
    const found = special.exec(text);
    if (!found) throw new SyntaxFault(OPEN, at < text.length ? at : NOWHERE);
    value += text.slice(i, found.index);
    i = special.lastIndex;
    if (found[0] === "`") return { kind: "string", text: value, at, end: i };
    if (found[0] === "${") return { kind: "template", text: value, at, end: i - 1 };
    value += found[0].slice(1);
  }
}
