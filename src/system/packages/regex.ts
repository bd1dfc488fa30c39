import type { Matcher, RE2JS } from "re2js";
import { type CallContext, Module, t } from "../../engine/index.js";
import { Intake } from "./intake.js";
import { escapePattern, withPattern } from "./patterns.js";

type Groups = (string | undefined)[];

const REFERENCE = /\$(?:\$|(\d+|[A-Za-z_]\w*)|\{(\w+)\})/g;

/** One pattern on one text. */
class Search {
  readonly #matcher: Matcher;
  readonly #intake: Intake;

  constructor(
    private readonly context: CallContext,
    private readonly pattern: RE2JS,
    private readonly text: string,
  ) {
    this.#matcher = pattern.matcher(text);
    this.#intake = new Intake(context, "keep the result of a regular expression");
  }

  /** Reads each match, up to `most` of them. */
  map<T>(read: () => T, most = Infinity): T[] {
    const results: T[] = [];
    while (results.length < most && this.#matcher.find()) {
      if (results.length % 16 === 15) this.context.checkpoint();
      results.push(read());
    }
    return results;
  }

  group(group: number | string): string | undefined {
    const text = this.#matcher.group(group);
    this.#intake.text(text ?? "");
    return text ?? undefined;
  }

  groups(): Groups {
    return Array.from({ length: this.pattern.groupCount() + 1 }, (_, i) => this.group(i));
  }

  namedGroups(): Record<string, string | undefined> {
    return Object.fromEntries(
      Object.keys(this.pattern.namedGroups()).map((name) => [name, this.group(name)]),
    );
  }

  /** The text around the matches, each piece followed by what `insert` gives for its match. */
  split(insert: () => string = () => "", most = Infinity): string[] {
    let from = 0;
    const pieces = this.map(() => {
      const before = this.text.slice(from, this.#matcher.start());
      from = this.#matcher.end();
      return this.#intake.text(before + insert());
    }, most);
    pieces.push(this.text.slice(from));
    return pieces;
  }

  replace(template: string, most: number): string {
    const expand = (_: string, bare?: string, braced?: string): string => {
      const name = bare ?? braced;
      return name === undefined ? "$" : (this.group(this.#groupCalled(name)) ?? "");
    };
    return this.split(() => template.replace(REFERENCE, expand), most).join("");
  }

  #groupCalled(name: string): number {
    const named = this.pattern.namedGroups();
    const index = Object.hasOwn(named, name) ? named[name] : /^\d+$/.test(name) ? Number(name) : Infinity;
    if (index <= this.pattern.groupCount()) return index;
    throw new Error(`The regular expression has no group '${name}'. For a dollar sign, write $$`);
  }
}

function searching<Rest extends unknown[], T>(work: (search: Search, ...rest: Rest) => T) {
  return (context: CallContext, source: string, text: string, ...rest: Rest): T =>
    withPattern(context, source, text, (pattern) => work(new Search(context, pattern, text), ...rest));
}

const isMatch = (context: CallContext, source: string, text: string): boolean =>
  withPattern(context, source, text, (pattern) => pattern.test(text));
const find = searching((search) => search.map(() => search.group(0), 1).at(0));
const findAll = searching((search) => search.map(() => search.group(0)));
const captures = searching((search) => search.map(() => search.groups(), 1).at(0));
const capturesAll = searching((search) => search.map(() => search.groups()));
const namedCaptures = searching((search) => search.map(() => search.namedGroups(), 1).at(0));
const split = searching((search) => search.split());
const replace = searching((search, template: string) => search.replace(template, 1));
const replaceAll = searching((search, template: string) => search.replace(template, Infinity));

export function regexPackage(): Module {
  const params = [t.context, t.string, t.string] as const;
  return new Module()
    .registerFn("is_match", params, t.bool, isMatch)
    .registerFn("find", params, t.any, find)
    .registerFn("find_all", params, t.array, findAll)
    .registerFn("captures", params, t.any, captures)
    .registerFn("captures_all", params, t.array, capturesAll)
    .registerFn("named_captures", params, t.any, namedCaptures)
    .registerFn("split", params, t.array, split)
    .registerFn("replace", [...params, t.string], t.string, replace)
    .registerFn("replace_all", [...params, t.string], t.string, replaceAll)
    .registerFn("escape", [t.string], t.string, escapePattern);
}
