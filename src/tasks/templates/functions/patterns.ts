import type { Matcher, RE2JS } from "re2js";
import { load } from "../../on-demand.js";
import { Problem } from "../error.js";
import { checkLimit } from "../limits.js";
import { fixed, type Library } from "./signature.js";

/** A loop tends to use one pattern again and again. */
let latest: { readonly source: string; readonly pattern: RE2JS } | undefined;

function compile(source: string): RE2JS {
  if (latest?.source === source) return latest.pattern;
  checkLimit("pattern", source.length);
  const { RE2JS, RE2JSException } = load("re2js");
  try {
    latest = { source, pattern: RE2JS.compile(source) };
  } catch (error) {
    throw error instanceof RE2JSException ? new Problem(error.message) : error;
  }
  return latest.pattern;
}

/** Yields one matcher, moved on each time. As in Go, an empty match right after another match is skipped. */
function* matchesOf(source: string, text: string, most = -1): Generator<Matcher> {
  const matcher = compile(source).matcher(text);
  let end = -1;
  for (let count = 0; count !== most && matcher.find(); end = matcher.end()) {
    if (matcher.end() === end) continue;
    count++;
    yield matcher;
  }
}

const findAll = (source: string, text: string, most: number): string[] =>
  Array.from(matchesOf(source, text, most), (match) => match.group() ?? "");

function replaceAll(source: string, text: string, replacementOf: (match: Matcher) => string): string {
  let result = "";
  let end = 0;
  for (const match of matchesOf(source, text)) {
    result += text.slice(end, match.start()) + replacementOf(match);
    checkLimit("text", result.length);
    end = match.end();
  }
  return result + text.slice(end);
}

/** Fills in `$1`, `$name`, `${name}` and `$$`. A group that does not exist is empty. */
function expand(replacement: string, match: Matcher): string {
  return replacement.replace(/\$(?:\$|\{(\w+)\}|(\w+))/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare;
    if (name === undefined) return "$";
    const group = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : match.pattern().namedGroups()[name];
    return group <= match.groupCount() ? (match.group(group) ?? "") : "";
  });
}

function split(source: string, text: string, most: number): string[] {
  const parts: string[] = [];
  let [start, end] = [0, 0];
  for (const match of matchesOf(source, text, most)) {
    if (parts.length === most - 1) break;
    start = match.start();
    if (match.end() > 0) parts.push(text.slice(end, start));
    end = match.end();
  }
  if (most !== 0 && (start < text.length || (text === "" && source !== ""))) parts.push(text.slice(end));
  return parts;
}

export const PATTERNS: Library = {
  regexMatch: fixed(["string", "string"], (source, text) => compile(source).matcher(text).find()),
  regexFind: fixed(["string", "string"], (source, text) => findAll(source, text, 1)[0] ?? ""),
  regexFindAll: fixed(["string", "string", "int"], findAll),
  regexReplaceAll: fixed(["string", "string", "string"], (source, text, replacement) =>
    replaceAll(source, text, (match) => expand(replacement, match)),
  ),
  regexReplaceAllLiteral: fixed(["string", "string", "string"], (source, text, replacement) =>
    replaceAll(source, text, () => replacement),
  ),
  regexSplit: fixed(["string", "string", "int"], split),
  regexQuoteMeta: fixed(["string"], (text) => text.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&")),
};
