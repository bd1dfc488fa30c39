import { existsSync } from "node:fs";
import { readTextFile } from "../../system/index.js";
import { ProjectError } from "../errors.js";
import { shownPath } from "../showing.js";

const MOST_BYTES = 2 ** 20;
const BLANK = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[ \t]+)?([A-Za-z_][\w.-]*)[^\S\n]*=/y;
const QUOTED = /[ \t]*(?:"([^"\\]*(?:\\[\s\S][^"\\]*)*)"|'([^']*)')/y;
const BARE = /(?![ \t]*["']).*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", $: "$" };

/** The variables of a `.env` file, which may be missing. Node's own parser skips bad lines in silence. */
export function readDotenv(file: string): [string, string][] {
  if (!existsSync(file)) return [];
  const text = readTextFile(file, { name: shownPath(file), maxBytes: MOST_BYTES });
  const variables: [string, string][] = [];
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const refuse = (message: string): never => {
    const lines = text.slice(0, offset).split("\n");
    const place = { file, line: lines.length, column: (lines.at(-1) as string).length + 1 };
    throw new ProjectError(message, { place, isSecret: true });
  };
  while (offset < text.length) {
    if (take(BLANK)) continue;
    const [, name] = take(NAME) ?? refuse("A line of a dotenv file must have the form NAME=value");
    const [bare, double, single] =
      take(QUOTED) ?? take(BARE) ?? refuse(`The quote of ${name} is never closed`);
    if (!take(BLANK)) refuse(`There is text after the closing quote of ${name}`);
    const unescaped = double?.replace(/\\(.)/g, (sequence, letter) => ESCAPES[letter] ?? sequence);
    variables.push([name, unescaped ?? single ?? bare.replace(/\s#.*/, "").trim()]);
  }
  return variables;
}
