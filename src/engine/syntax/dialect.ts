/** A part of the language that a host can switch off. */
export type Feature =
  "looping" | "shadowing" | "floats" | "indexing" | "objects" | "functions" | "closures" | "modules";

/** Host-defined syntax, as far as the parser needs to know it. */
export interface SyntaxRule {
  /**
   * Names the symbol or `$marker$` that comes next, or `undefined` when the form is complete.
   * `state` starts empty for each use of the form, and is handed to its implementation.
   */
  next(symbols: readonly string[], lookAhead: string, state: Record<string, unknown>): string | undefined;
}

/** The language as one engine accepts it. */
export interface Dialect {
  readonly disabled: ReadonlySet<Feature>;
  readonly disabledSymbols: ReadonlySet<string>;
  /** Custom operators, with their precedence. */
  readonly operators: ReadonlyMap<string, number>;
  /** Custom syntax, by its first symbol. */
  readonly rules: ReadonlyMap<string, SyntaxRule>;
  readonly integerBits: 32 | 64;
  readonly exprDepth: number;
  readonly functionExprDepth: number;
  readonly stringSize: number;
  readonly arraySize: number;
  readonly mapSize: number;
  readonly functions: number;
}
