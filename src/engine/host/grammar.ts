import type { StandardLibrary } from "../runtime/library.js";
import type { Limits } from "../runtime/limits.js";
import type { Dialect, SyntaxRule } from "../syntax/dialect.js";
import { isName, isTaken, KEYWORDS, SYMBOLS } from "../syntax/tokens.js";
import type { EngineOptions } from "./options.js";

const MARKERS =
  "$expr$ $block$ $inner$ $func$ $ident$ $symbol$ $token$ $bool$ $int$ $float$ $string$ $raw$".split(" ");

function isToken(symbol: unknown): boolean {
  return typeof symbol === "string" && (isName(symbol) || isTaken(symbol));
}

/** A copy of the symbols of a form, each of which a script could match. */
export function checkedForm(symbols: readonly string[]): string[] {
  if (!Array.isArray(symbols) || symbols.length === 0)
    throw new TypeError("Custom syntax needs a list of symbols");
  for (const symbol of symbols) {
    if (isToken(symbol) || MARKERS.includes(symbol)) continue;
    throw new TypeError(`'${symbol}' is no word, symbol or marker. The markers are: ${MARKERS.join(", ")}.`);
  }
  return [...symbols];
}

/** What the host has added to the language, and taken from it. */
export class Grammar {
  readonly #disabled = new Set<string>();
  readonly #operators = new Map<string, number>();
  readonly #rules = new Map<string, SyntaxRule>();

  disable(symbol: string): void {
    if (!isToken(symbol))
      throw new TypeError(`Cannot disable '${symbol}': it is no keyword, operator or name`);
    this.#disabled.add(symbol);
  }

  /** A library without the functions whose names are disabled, which `Fn("name")` would still reach. */
  permitted(library: StandardLibrary): StandardLibrary {
    const allows = (name: string): boolean => !this.#disabled.has(name) || isTaken(name);
    return {
      named: (name) => (allows(name) ? library.named(name) : []),
      names: () => library.names().filter(allows),
    };
  }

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

  dialect({ disable, integerBits = 64 }: EngineOptions, limits: Limits): Dialect {
    const { exprDepth, stringSize, arraySize, mapSize, functions } = limits;
    return {
      disabled: new Set(disable),
      disabledSymbols: this.#disabled,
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
    if (taken && !this.#disabled.has(symbol)) {
      throw new TypeError(
        `'${symbol}' is part of the language: disable it before using it for custom ${use}`,
      );
    }
    if (!isToken(symbol)) {
      throw new TypeError(`Custom ${use} needs a name or a reserved symbol, which '${symbol}' is not`);
    }
  }
}
