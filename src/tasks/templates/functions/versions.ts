import type { SemVer } from "semver";
import { load } from "../../on-demand.js";
import { Problem } from "../error.js";
import { checkLimit } from "../limits.js";
import { Struct, type Value } from "../values.js";
import { fixed, type Library } from "./signature.js";

const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(-[\w.-]+)?(\+[\w.-]+)?$/;
const TERM = /^(!=|[<>]=?|=[<>]?|~>?|\^)?v?((?:\d+|[x*])(?:\.(?:\d+|[x*])){0,2})(-[\w.-]+)?(?:\+[\w.-]+)?$/i;
const SYNONYMS: Readonly<Record<string, string>> = { "=>": ">=", "=<": "<=", "~>": "~", "!=": "=" };

/** Unlike npm, Sprig takes `1.2` for `1.2.0`. */
function versionOf(text: string): SemVer {
  const [, major, minor = 0, patch = 0, pre = "", build = ""] = VERSION.exec(text) ?? [];
  const version = load("semver").parse(`${+major}.${+minor}.${+patch}${pre}${build}`);
  if (version) return version;
  throw new Problem(`'${text}' is not a version`);
}

/** Unlike in npm, a term with any pre-release, as in `>=1.19-0`, admits those of every version. */
function meets(version: SemVer, term: string): boolean {
  const [, operator = "=", numbers, pre] = TERM.exec(term) ?? [];
  if (numbers === undefined) throw new Problem(`'${term}' is not a constraint on a version`);
  const bound = pre ? versionOf(numbers.replace(/[x*]/gi, "0") + pre).version : numbers;
  const range = (SYNONYMS[operator] ?? operator) + bound;
  const isWithin = load("semver").satisfies(version, range, { includePrerelease: pre !== undefined });
  return operator === "!=" ? !isWithin : isWithin;
}

function satisfies(constraint: string, text: string): boolean {
  checkLimit("pattern", constraint.length);
  const version = versionOf(text);
  const alternatives = constraint.split("||").map((terms) =>
    terms
      .replace(/[\s,]+/g, " ")
      .replace(/(?<!\S)(\S+) - (\S+)/g, ">=$1 <=$2")
      .replace(/([<>=~^]) /g, "$1")
      .trim()
      .split(" ")
      .map((term) => meets(version, term)),
  );
  return alternatives.some((terms) => terms.every(Boolean));
}

function parsed(Original: string): Struct {
  const { major, minor, patch, prerelease, build, version } = versionOf(Original);
  const Metadata = build.join(".");
  const text = Metadata ? `${version}+${Metadata}` : version;
  const numbers = { Major: BigInt(major), Minor: BigInt(minor), Patch: BigInt(patch) };
  const fields = { ...numbers, Prerelease: prerelease.join("."), Metadata, Original, String: text };
  return new Struct(new Map<string, Value>(Object.entries(fields)), text);
}

export const VERSIONS: Library = {
  semver: fixed(["string"], parsed),
  semverCompare: fixed(["string", "string"], satisfies),
};
