import type { Offset } from "./source.js";

export type TokenKind =
  | "end"
  | "name"
  /** A keyword or a piece of punctuation that the language uses. */
  | "symbol"
  /** A word or symbol that is set aside, or that the host has disabled. */
  | "reserved"
  | "int"
  | "float"
  | "char"
  | "string"
  /** The text of a back-tick string up to a `${`. */
  | "template"
  | "doc"
  /** Text that is no token. It is an error only once the parser needs it, and `text` says which. */
  | "error";

export interface Token {
  readonly kind: TokenKind;
  /** The spelling; for a string or a character, its value. */
  readonly text: string;
  readonly at: Offset;
  readonly end: Offset;
  readonly value?: bigint;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

export const KEYWORDS = words(
  "true false let const if else switch do while until loop for in continue break return throw try catch " +
    "import export as fn private _",
);

/** Reserved words that may be called like functions. */
export const KEYWORD_FUNCTIONS = words(
  "print debug type_of eval Fn call curry is_shared is_def_var is_def_fn",
);

/** Those of them that may be called as methods too. */
export const KEYWORD_METHODS = words("type_of call curry is_shared");

export const RESERVED_WORDS = words(
  "var static shared goto match case public protected new use with is module package super thread spawn go " +
    `await async sync yield default void null nil this ${[...KEYWORD_FUNCTIONS].join(" ")}`,
);

export const ASSIGNMENTS = words("= += -= *= /= %= **= <<= >>= &= |= ^=");

export const SYMBOLS = words(
  "{ } ( ) [ ] () #{ ?[ ?. ?? ; : :: , . .. ..= => + - * / % ** << >> & | ^ && || ! !in == != < <= > >= " +
    [...ASSIGNMENTS].join(" "),
);

export const RESERVED_SYMBOLS = words("++ -- ... ~ !. ? # #! @ $ <| |> === !== -> <- := :; ::< (* *)");

const PASCAL_COMMENT =
  "'(* .. *)' is not a valid comment format. This is not Pascal! Should it be '/* .. */'?";

/** Symbols of other languages, each with what the reference says of it. */
export const FOREIGN_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["===", "'===' is not a valid operator. This is not JavaScript! Should it be '=='?"],
  ["!==", "'!==' is not a valid operator. This is not JavaScript! Should it be '!='?"],
  ["->", "'->' is not a valid symbol. This is not C or C++!"],
  ["<-", "'<-' is not a valid symbol. This is not Go! Should it be '<='?"],
  [":=", "':=' is not a valid assignment operator. This is not Go or Pascal! Should it be simply '='?"],
  [":;", "':;' is not a valid symbol. Should it be '::'?"],
  ["::<", "'::<>' is not a valid symbol. This is not Rust! Should it be '::'?"],
  ["(*", PASCAL_COMMENT],
  ["*)", PASCAL_COMMENT],
]);

const LEVELS: readonly [number, string][] = [
  [30, "|| | ^"],
  [60, "&& &"],
  [90, "== !="],
  [110, "in !in"],
  [130, "< <= > >="],
  [135, "??"],
  [140, ".. ..="],
  [150, "+ -"],
  [180, "* / %"],
  [190, "**"],
  [210, "<< >>"],
];

export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap(([level, list]) => list.split(" ").map((symbol) => [symbol, level] as const)),
);

/** A name has a letter before any digit. */
export function isName(text: string): boolean {
  return /^_*[A-Za-z]\w*$/.test(text);
}

/** Whether the language has a use for this word or symbol, now or in reserve. */
export function isTaken(text: string): boolean {
  return KEYWORDS.has(text) || RESERVED_WORDS.has(text) || SYMBOLS.has(text) || RESERVED_SYMBOLS.has(text);
}

export function reservedMessage(text: string): string {
  return `'${text}' is a reserved ${isName(text) ? "keyword" : "symbol"}`;
}
