import { expect, test } from "vitest";
import * as rhaiway from "../../src/engine/index.js";
import { engineFor, fingerprint, outcomeOf, outcomeOfAsync } from "../../tools/conformance/outcome.js";
import { generateProgram } from "../../tools/conformance/programs/generate.js";

const seeds = Array.from({ length: 250 }, (_, seed) => seed);

// With `onVar` every variable is a cell of unknown type, so nothing is inferred, lent or moved.
test.each(seeds)(
  "program %i gives the same with inference, without it, and in an async run",
  async (seed) => {
    const script = generateProgram(seed);
    const plain = outcomeOf(rhaiway, script);
    const byName = outcomeOf(rhaiway, script, engineFor(rhaiway, {}, { onVar: () => undefined }));
    const abortable = await outcomeOfAsync(rhaiway, script, undefined, {
      signal: new AbortController().signal,
    });
    expect(plain.error?.kind).not.toBe("Parsing");
    expect(fingerprint(byName)).toBe(fingerprint(plain));
    expect(fingerprint(abortable)).toBe(fingerprint(plain));
  },
);
