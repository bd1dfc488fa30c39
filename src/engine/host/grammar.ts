import type { Limits } from "../runtime/limits.js";
import type { Dialect, SyntaxRule } from "../syntax/dialect.js";
import { isName, KEYWORDS, RESERVED_SYMBOLS, SYMBOLS } from "../syntax/tokens.js";
import type { EngineOptions } from "./options.js";

const MARKERS = "$expr$ $block$ $inner$ $func$ $ident$ $symbol$ $token$ $bool$ $int$ $float$ $string$".split(
  " ",
);

/** What the host has added to the language, and taken from it. */
export class Grammar {
  readonly disabledSymbols = new Set<string>();
  readonly #operators = new Map<string, number>();
  readonly #rules = new Map<string, SyntaxRule>();

  addOperator(name: string, precedence: number): void {
    this.#claim(name, "operator");
    if (!Number.isInteger(precedence) || precedence < 1 || precedence > 255) {
      throw new TypeError(`The precedence of '${name}' must be a whole number from 1 to 255`);
    }
    this.#operators.set(name, precedence);
  }

  addRule(keyword: string, rule: SyntaxRule): void {
    this.#claim(keyword, "syntax");
    this.#rules.set(keyword, rule);
  }

  checkMarkers(symbols: readonly string[]): void {
    const wrong = symbols.find((symbol) => /^\$.+\$$/.test(symbol) && !MARKERS.includes(symbol));
    if (wrong) throw new TypeError(`Unknown marker '${wrong}'. There are: ${MARKERS.join(", ")}.`);
  }

  dialect({ disable, integerBits = 64 }: EngineOptions, limits: Limits): Dialect {
    const { exprDepth, stringSize, arraySize, mapSize, functions } = limits;
    return {
      disabled: new Set(disable),
      disabledSymbols: this.disabledSymbols,
      operators: this.#operators,
      rules: this.#rules,
      integerBits,
      exprDepth,
      functionExprDepth: Math.ceil(exprDepth / 2),
      stringSize,
      arraySize,
      mapSize,
      functions,
    };
  }

  #claim(symbol: string, use: string): void {
    const taken = KEYWORDS.has(symbol) || SYMBOLS.has(symbol);
    if (taken && !this.disabledSymbols.has(symbol)) {
      throw new TypeError(
        `'${symbol}' is part of the language: disable it before using it for custom ${use}`,
      );
    }
    if (!taken && !isName(symbol) && !RESERVED_SYMBOLS.has(symbol)) {
      throw new TypeError(`Custom ${use} needs a name or a reserved symbol, which '${symbol}' is not`);
    }
  }
}
