import { describe, expect, test } from "vitest";
import * as rhaiway from "../../src/engine/index.js";
import { engineFor, outcomeOf, outcomeOfAsync } from "../../tools/conformance/outcome.js";
import { expectationsOf, readCases, readModules } from "./case-files.js";

const modules = readModules();
const engine = (options = {}) => engineFor(rhaiway, modules, options);

/** Each way compiles the same script to different code. */
const WAYS = {
  "as it comes": (script) => outcomeOf(rhaiway, script, engine()),
  "in an async run that can be aborted": (script) =>
    outcomeOfAsync(rhaiway, script, engine(), { signal: new AbortController().signal }),
  "with a scope": (script) => outcomeOf(rhaiway, script, engine(), { scope: new rhaiway.Scope() }),
  "with its variables kept by name": (script) =>
    outcomeOf(rhaiway, script, engine({ onVar: () => undefined })),
};

describe.each(Object.entries(WAYS))("a case run %s", (_, run) => {
  test.each(readCases())("$name", async ({ script, expected }) => {
    expect(expected).not.toHaveLength(0);
    expect(expectationsOf(await run(script))).toEqual(
      expected.map((line) => line.replace(/anon\$\w+/g, "anon")),
    );
  });
});
