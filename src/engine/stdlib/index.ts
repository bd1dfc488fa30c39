import type { StandardLibrary } from "../runtime/library.js";
import type { Native } from "../runtime/native.js";
import { core } from "./core.js";
import { type Definition, namesOf, nativeOf, type Package } from "./define.js";
import { operators } from "./operators.js";

/** What an engine without the standard library still has. */
const BUILT_IN: readonly Package[] = [operators, core];

export const PACKAGES: readonly Package[] = [...BUILT_IN];

/** Signatures are read when a script first uses their name, so that starting costs next to nothing. */
function libraryOf(packages: readonly Package[]): StandardLibrary {
  let index: Map<string, Definition[]> | undefined;
  const natives = new Map<string, Native[]>();
  const definitions = (): Map<string, Definition[]> => {
    if (index) return index;
    index = new Map();
    for (const definition of packages.flatMap((each) => each.definitions)) {
      for (const name of namesOf(definition))
        index.get(name)?.push(definition) ?? index.set(name, [definition]);
    }
    return index;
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
