import fc from "fast-check";
import { expect, test } from "vitest";
import { Engine, RhaiError, Script } from "../../../src/engine/index.js";
import { jumble, mutation, picker } from "./mutations.js";

const extended = new Engine()
  .registerCustomOperator("@", 160)
  .registerCustomSyntax(["#", "$ident$", "->", "$expr$"], () => {})
  .registerCustomSyntaxWithState(
    "var",
    (symbols) => (symbols.at(-1) === ";" ? undefined : "$raw$"),
    () => {},
  );

/** Says what is wrong with the parser's answer, if it is neither a script nor a syntax error with a place. */
function flaw(text: string): unknown {
  for (const engine of [new Engine(), extended]) {
    try {
      if (!(engine.compile(text) instanceof Script)) return text;
    } catch (error) {
      if (!(error instanceof RhaiError) || error.kind !== "Parsing") return [text, error];
      if ((error.line ?? 1) > text.split("\n").length || !error.format().includes("Syntax error"))
        return text;
    }
  }
  return undefined;
}

test.each([mutation, jumble])("a $name gives a script or a syntax error", (make) => {
  const pick = picker(20);
  expect(Array.from({ length: 2500 }, () => flaw(make(pick))).filter(Boolean)).toEqual([]);
});

test("any code units give a script or a syntax error", () => {
  const units = fc.array(fc.oneof(fc.nat(127), fc.nat(0xffff)), { maxLength: 30 });
  fc.assert(
    fc.property(units, (codes) => flaw(String.fromCharCode(...codes)) === undefined),
    { seed: 7, numRuns: 1000 },
  );
});
