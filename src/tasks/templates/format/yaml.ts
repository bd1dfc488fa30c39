import { checkLimit, joinWithinLimit } from "../limits.js";
import { compareText, isNil, Struct, type Value, Verbatim } from "../values.js";
import { textOf } from "./printf.js";
import { hexOf, quoted } from "./quoting.js";

/*
 * Writes YAML in the layout of shuttle's `toYaml`, so that generated files do not change: lists are not
 * indented under their key, and the kind of quotes depends on why a string needs them.
 */

/** Strings that YAML 1.1 would read as something else. */
const LOOKALIKES = [
  /^(?:|~|null|Null|NULL|[yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF|true|True|TRUE|false|False|FALSE)$/,
  /^[-+]?(?:0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d+)(?:[eE][-+]?\d+)?)$/,
  /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/,
  /^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/,
  /^\d{4}-\d\d?-\d\d?(?:[Tt ]\d\d?:\d\d?:\d\d?(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/,
];
const SYNTAX = /^(?:[ #,[\]{}&*!|>'"%@`]|[-?](?: |$)|---|\.\.\.)|:(?: |$)| #| $/;
const UNPRINTABLE = /[^\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const SPECIAL_FLOATS: Readonly<Record<string, string>> = { "+Inf": ".inf", "-Inf": "-.inf", NaN: ".nan" };

/** Go's escapes are all YAML's too. */
function doubleQuoted(text: string): string {
  return quoted(text).replace(
    /[\u{10000}-\u{10ffff}]/gu,
    (character) => `\\U${hexOf(character, 8).toUpperCase()}`,
  );
}

function inline(text: string): string {
  if (text.includes("\n") || UNPRINTABLE.test(text) || LOOKALIKES.some((each) => each.test(text))) {
    return doubleQuoted(text);
  }
  return SYNTAX.test(text) ? `'${text.replaceAll("'", "''")}'` : text;
}

function stringAt(text: string, margin: string): string {
  if (!text.includes("\n") || UNPRINTABLE.test(text) || / (?:\n|$)/.test(text)) return inline(text);
  const ending = !text.endsWith("\n") ? "-" : /(?:^|\n)\n$/.test(text) ? "+" : "";
  const lines = text.replace(/\n$/, "").split("\n");
  return [`|${/^[ \n]/.test(text) ? "2" : ""}${ending}`, ...lines.map((line) => line && margin + line)].join(
    "\n",
  );
}

/** Numbers within keys count by their size, and letters come after all else. */
function compareKeys(a: string, b: string): number {
  const rank = (key: string): string =>
    key.replace(/\d+|./gsu, (part) =>
      /\p{L}/u.test(part) ? `c${part}` : /\d/.test(part) ? `b${part.padStart(20, "0")}` : `a${part}`,
    );
  return compareText(rank(a), rank(b));
}

/** The value from its first character on. `margin` starts each further line. */
function nodeAt(value: Value, margin: string, depth: number): string {
  checkLimit("value", depth);
  if (isNil(value)) return "null";
  if (value instanceof Verbatim) return value.text;
  if (value instanceof Struct && value.json !== undefined) return nodeAt(value.json, margin, depth);
  if (typeof value === "string") return stringAt(value, margin || "  ");
  if (typeof value !== "object") return SPECIAL_FLOATS[textOf(value)] ?? textOf(value);

  const inner = `${margin}  `;
  if (Array.isArray(value)) {
    return (
      joinWithinLimit(
        value.map((item) => `- ${nodeAt(item, inner, depth + 1)}`),
        `\n${margin}`,
      ) || "[]"
    );
  }
  const entries =
    value instanceof Struct
      ? Array.from(value.fields, ([name, item]) => [name.toLowerCase(), item] as const)
      : [...value].sort(([a], [b]) => compareKeys(a, b));
  const members = entries.map(([key, item]) => {
    const isList = Array.isArray(item) && item.length > 0;
    const isBlock =
      isList || (item instanceof Struct && item.json === undefined) || (item instanceof Map && item.size > 0);
    const own = isList ? margin : inner;
    return `${inline(key)}:${isBlock ? `\n${own}` : " "}${nodeAt(item, own, depth + 1)}`;
  });
  return joinWithinLimit(members, `\n${margin}`) || "{}";
}

export function yamlOf(value: Value): string {
  return `${nodeAt(value, "", 0)}\n`;
}
