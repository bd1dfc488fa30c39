import type { Dialect, Feature } from "./dialect.js";
import { Lexer } from "./lexer.js";
import { type Offset, SyntaxFault } from "./source.js";
import { isName, reservedMessage, type Token } from "./tokens.js";
import type { FunctionNode, Variable } from "./tree.js";

/** What the code being parsed is inside of. */
export interface Surroundings {
  readonly maxDepth: number;
  readonly inFunction: boolean;
  readonly inLoop: boolean;
  readonly topLevel: boolean;
  /** False where only expressions are accepted. */
  readonly statements: boolean;
}

/** Nesting that the JavaScript stack holds with room to spare, whatever limit the host sets. */
const DEEPEST = 1000;

/**
 * The parser's place in a script. The grammar is in the files beside this one; its functions pass a
 * `depth` that grows exactly where the reference's does, so that both refuse the same scripts.
 */
export class Parser {
  readonly lexer: Lexer;
  readonly functions: FunctionNode[] = [];
  readonly signatures = new Set<string>();
  token: Token;
  /** Where the token before this one ends. */
  previousEnd: Offset = 0;
  within: Surroundings;

  constructor(
    text: string,
    readonly dialect: Dialect,
    statements: boolean,
    private readonly onToken: () => void,
  ) {
    this.lexer = new Lexer(text, dialect);
    this.token = this.lexer.next();
    this.within = {
      maxDepth: dialect.exprDepth,
      inFunction: false,
      inLoop: false,
      topLevel: true,
      statements,
    };
  }

  advance(): Token {
    const { token } = this;
    if (token.kind === "error") throw this.fault(token.text);
    this.onToken();
    this.previousEnd = token.end;
    this.token = this.lexer.next(token);
    return token;
  }

  sees(symbol: string): boolean {
    return this.token.kind === "symbol" && this.token.text === symbol;
  }

  atEnd(): boolean {
    return this.token.kind === "end";
  }

  accept(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.advance();
    return true;
  }

  expect(symbol: string, purpose: string): void {
    if (!this.accept(symbol)) throw this.missing(symbol, purpose);
  }

  missing(symbol: string, purpose: string): SyntaxFault {
    return this.fault(`Expecting '${symbol}' ${purpose}`);
  }

  /** A fault at the next token is that token's own, if it is malformed. */
  fault(message: string, at: Offset = this.token.at): SyntaxFault {
    const { token } = this;
    return new SyntaxFault(token.kind === "error" && at === token.at ? token.text : message, at);
  }

  /** A fault at the next token, for the places where the reference does not look at what that is. */
  blindFault(message: string): SyntaxFault {
    return new SyntaxFault(message, this.token.at);
  }

  deeper(depth: number, at: Offset): number {
    if (depth < this.within.maxDepth && depth < DEEPEST) return depth + 1;
    throw new SyntaxFault("Expression exceeds maximum complexity", at, "the code is nested too deeply");
  }

  inside<T>(changes: Partial<Surroundings>, parse: () => T): T {
    const outer = this.within;
    this.within = { ...outer, ...changes };
    const result = parse();
    this.within = outer;
    return result;
  }

  require(feature: Feature): void {
    if (!this.dialect.disabled.has(feature)) return;
    throw new SyntaxFault(
      `Unexpected '${this.token.text}'`,
      this.token.at,
      `the host has disabled ${feature}`,
    );
  }

  /** Refuses a reserved word where a name should stand. */
  refuseReserved(): void {
    const { kind, text } = this.token;
    if (kind === "reserved" && isName(text)) throw this.fault(reservedMessage(text));
  }

  variable(): Variable {
    this.refuseReserved();
    if (this.token.kind !== "name") throw this.fault("Expecting name of a variable");
    const { text, at } = this.advance();
    return { kind: "variable", name: text, at };
  }

  checkSize(what: string, size: number, limit: number, at: Offset): void {
    if (size > limit) throw this.fault(`${what} exceeds the maximum limit (${limit})`, at);
  }
}
