import { checkLimit, joinWithinLimit } from "../limits.js";
import { isNil, plain, Struct, sortedEntries, typeOf, type Value, Verbatim } from "../values.js";
import { type Directive, formatScalar, padded } from "./scalars.js";

/** Flags, an argument's number, the width, then the precision and the verb with a number each. */
const DIRECTIVE =
  /%([-+# 0]*)(?:(\[\d+\])?(\*)|(\d+))?(?:(\.)(?=.)(?:(\[\d+\])?(\*)|(\d*)))?(\[[^\]%]*\])?(.?)/gsu;
const WIDEST = 1_000_000;

function formatCollection(
  value: Value[] | Map<string, Value> | Struct,
  directive: Directive,
  depth: number,
): string {
  const { verb, flags } = directive;
  const asSource = verb === "v" && flags.includes("#");
  const format = (item: Value): string => {
    if (isNil(item)) return asSource ? "interface {}(nil)" : "<nil>";
    return formatValue(item, directive, depth + 1);
  };
  const enclosed = (open: string, parts: string[], close: string): string =>
    asSource
      ? `${typeOf(value)}{${joinWithinLimit(parts, ", ")}}`
      : open + joinWithinLimit(parts, " ") + close;

  if (Array.isArray(value)) return enclosed("[", value.map(format), "]");
  if (value instanceof Map) {
    return enclosed(
      "map[",
      sortedEntries(value).map(([key, item]) => `${format(key)}:${format(item)}`),
      "]",
    );
  }
  const isNamed = verb === "v" && /[+#]/.test(flags);
  return enclosed(
    "{",
    Array.from(value.fields, ([name, item]) => (isNamed ? `${name}:` : "") + format(item)),
    "}",
  );
}

function formatValue(value: Value, directive: Directive, depth = 0): string {
  checkLimit("value", depth);
  const { verb } = directive;
  if (value instanceof Verbatim)
    return formatValue("vsq".includes(verb) ? value.text : value.value, directive);
  if (isNil(value)) return "vT".includes(verb) ? padded("<nil>", directive) : `%!${verb}(<nil>)`;
  if (verb === "T") return formatValue(typeOf(value), { ...directive, verb: "s" });
  if (value instanceof Struct && value.text !== undefined) return formatValue(value.text, directive);
  if (typeof value === "object") return formatCollection(value, directive, depth);
  const text = formatScalar(value, directive);
  if (text !== undefined) return text;
  const usual = { string: "s", bigint: "d", number: "g" }[typeof value as string] ?? "t";
  return `%!${verb}(${typeOf(value)}=${formatScalar(value, { ...directive, verb: usual })})`;
}

/** The value as `%v` shows it. */
export function textOf(value: Value): string {
  return typeof value === "string" ? value : formatValue(value, { verb: "v", flags: "" });
}

/** Go's `fmt.Sprint`, which puts a space between two values only if neither is a string. */
export function sprint(values: readonly Value[]): string {
  const isText = (index: number): boolean => index < 0 || typeof plain(values[index]) === "string";
  return joinWithinLimit(
    values.map((value, i) => (isText(i) || isText(i - 1) ? "" : " ") + textOf(value)),
    "",
  );
}

/** Go's `fmt.Sprintf`. A mistake in the format shows in the result, as in `%!d(string=a)`. */
export function sprintf(format: string, values: readonly Value[]): string {
  let next = 0;
  let isNumbered = false;
  let length = 0;

  function expand(parts: readonly (string | undefined)[]): string {
    const [flags = "", widthIndex, widthStar, digits, point, placesIndex, placesStar, places, index, verb] =
      parts;
    let complaints = "";
    let isBadIndex = false;
    const seek = (bracket: string | undefined): void => {
      if (bracket === undefined) return;
      const position = /^\[\d+\]$/.test(bracket) ? Number(bracket.slice(1, -1)) : 0;
      if (position >= 1 && position <= values.length) next = position - 1;
      else isBadIndex = true;
    };
    const amount = (written: string | undefined, least: number, complaint: string): number | undefined => {
      const value = written === undefined ? plain(values[next]) : BigInt(written);
      if (written === undefined && next < values.length) next++;
      if (typeof value === "bigint" && value >= least && value <= WIDEST) return Number(value);
      complaints += complaint;
      return undefined;
    };

    isNumbered = (widthIndex ?? placesIndex ?? index) !== undefined;
    seek(widthIndex);
    const width = widthStar || digits ? amount(digits, -WIDEST, "%!(BADWIDTH)") : undefined;
    seek(placesIndex);
    const precision = point ? amount(placesStar ? undefined : places, 0, "%!(BADPREC)") : undefined;
    seek(index);

    if (!verb) return `${complaints}%!(NOVERB)`;
    if (verb === "%") return `${complaints}%`;
    if (isBadIndex) return `${complaints}%!${verb}(BADINDEX)`;
    if (next >= values.length) return `${complaints}%!${verb}(MISSING)`;
    const directive = {
      verb,
      flags: width && width < 0 ? `${flags}-` : flags,
      width: Math.abs(width ?? 0),
      precision,
    };
    return complaints + formatValue(values[next++], directive);
  }

  const text = format.replace(DIRECTIVE, (_, ...parts: (string | undefined)[]) => {
    const expanded = expand(parts);
    length += expanded.length;
    checkLimit("text", length);
    return expanded;
  });
  if (isNumbered || next >= values.length) return text;
  const extra = values
    .slice(next)
    .map((value) => (isNil(value) ? "<nil>" : `${typeOf(value)}=${textOf(value)}`));
  return `${text}%!(EXTRA ${joinWithinLimit(extra, ", ")})`;
}
