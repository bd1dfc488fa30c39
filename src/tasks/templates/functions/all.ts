import { BUILT_IN } from "./built-in.js";
import { CASING } from "./casing.js";
import { COMPARISONS } from "./comparisons.js";
import { DATES } from "./dates.js";
import { DEFAULTS } from "./defaults.js";
import { DICTS } from "./dicts.js";
import { ENCODINGS } from "./encodings.js";
import { FILES } from "./files.js";
import { LISTS } from "./lists.js";
import { NUMBERS } from "./numbers.js";
import { PATTERNS } from "./patterns.js";
import { RANDOM } from "./random.js";
import { SHUTTLE } from "./shuttle.js";
import type { TemplateFunction } from "./signature.js";
import { STRINGS } from "./strings.js";
import { VERSIONS } from "./versions.js";

/** Sprig has a twin of each of these, such as `mustFirst`, which differs only in how Go reports its errors. */
const TWINNED = `append push prepend first rest last initial reverse uniq without has compact slice chunk
  merge mergeOverwrite deepCopy toJson toPrettyJson toRawJson regexFind regexFindAll regexReplaceAll
  regexReplaceAllLiteral regexSplit regexMatch toDate dateModify`.split(/\s+/);

const functions = new Map(
  [
    BUILT_IN,
    COMPARISONS,
    SHUTTLE,
    FILES,
    STRINGS,
    CASING,
    LISTS,
    DICTS,
    DEFAULTS,
    NUMBERS,
    PATTERNS,
    ENCODINGS,
    DATES,
    RANDOM,
    VERSIONS,
  ].flatMap((library) => Object.entries(library)),
);
for (const name of TWINNED) {
  functions.set(`must${name[0].toUpperCase()}${name.slice(1)}`, functions.get(name) as TemplateFunction);
}

export const FUNCTIONS: ReadonlyMap<string, TemplateFunction> = functions;
