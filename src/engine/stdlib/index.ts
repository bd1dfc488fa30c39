import type { StandardLibrary } from "../runtime/library.js";
import type { Native } from "../runtime/native.js";
import { arrayCallbacks } from "./array-callbacks.js";
import { arraySearches } from "./array-searches.js";
import { arrays } from "./arrays.js";
import { bitFields } from "./bit-fields.js";
import { blobFields } from "./blob-fields.js";
import { blobs } from "./blobs.js";
import { characters } from "./characters.js";
import { collectionOperators } from "./collection-operators.js";
import { core } from "./core.js";
import { decimalOperators } from "./decimal-operators.js";
import { decimals } from "./decimals.js";
import { type Definition, namesOf, nativeOf, type Package } from "./define.js";
import { floats } from "./floats.js";
import { integers } from "./integers.js";
import { json } from "./json.js";
import { language } from "./language.js";
import { maps } from "./maps.js";
import { operators } from "./operators.js";
import { ranges } from "./ranges.js";
import { sorting } from "./sorting.js";
import { stringEdits } from "./string-edits.js";
import { stringSplits } from "./string-splits.js";
import { strings } from "./strings.js";
import { time } from "./time.js";

/** What an engine without the standard library still has. */
const BUILT_IN: readonly Package[] = [operators, decimalOperators, collectionOperators, core];

/** Of two overloads that both match, the earlier wins: integers must come before floats and decimals. */
export const PACKAGES: readonly Package[] = [
  ...BUILT_IN,
  integers,
  floats,
  decimals,
  bitFields,
  characters,
  strings,
  stringSplits,
  stringEdits,
  arrays,
  arrayCallbacks,
  arraySearches,
  sorting,
  blobs,
  blobFields,
  maps,
  json,
  ranges,
  time,
  language,
];

/** Signatures are read when a script first uses their name, so that starting costs next to nothing. */
function libraryOf(packages: readonly Package[]): StandardLibrary {
  let index: Map<string, Definition[]> | undefined;
  const natives = new Map<string, Native[]>();
  const definitions = (): Map<string, Definition[]> => {
    if (index) return index;
    // It is kept only once it is whole, as the first use may be at the very end of the stack.
    const built = new Map<string, Definition[]>();
    for (const definition of packages.flatMap((each) => each.definitions)) {
      for (const name of namesOf(definition))
        built.get(name)?.push(definition) ?? built.set(name, [definition]);
    }
    index = built;
    return built;
  };
  return {
    names: () => [...definitions().keys()],
    named(name) {
      const found =
        natives.get(name) ??
        definitions()
          .get(name)
          ?.map((definition) => nativeOf(name, definition));
      if (found) natives.set(name, found);
      return found ?? [];
    },
  };
}

export const STANDARD_LIBRARY = libraryOf(PACKAGES);
export const BUILT_IN_LIBRARY = libraryOf(BUILT_IN);
