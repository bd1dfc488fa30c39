import { setImmediate } from "node:timers/promises";
import { expectationsOf } from "../../test/engine/case-files.js";
import { explain } from "./library-differences.js";
import { libraryScripts } from "./library-scripts.js";
import { engineFor, outcomeOf } from "./outcome.js";

const textOf = (outcome) => expectationsOf(outcome).join("\n");

function lacks(name, { error }) {
  const property = name.replace(/^[gs]et\$/, "");
  return (
    error?.message.startsWith(`Function not found: ${name} (`) ||
    error?.message.includes(`property '${property}' -`)
  );
}

/** Runs every function, operator and index form of the reference on edge values, there and here. */
export async function compareLibrary(rhaiway, reference) {
  const { functions } = await reference.ask({ metadata: true });
  const report = { compared: 0, explained: {}, differences: [], missing: [] };
  const engine = engineFor(rhaiway);
  const seen = new Set();
  for (const { name, signature, scripts: all } of libraryScripts(functions)) {
    const scripts = all.filter((script) => !seen.has(script) && seen.add(script));
    const answers = Promise.all(scripts.map((script) => reference.ask({ script, optimize: false })));
    const outcomes = [];
    for (const script of scripts) {
      // The pauses keep the pipe to the reference flowing.
      if (outcomes.push(outcomeOf(rhaiway, script, engine)) % 50 === 0) await setImmediate();
    }
    const expected = await answers;
    const isMissing =
      outcomes.every((ours) => lacks(name, ours)) && !expected.every((theirs) => lacks(name, theirs));
    if (signature && isMissing) report.missing.push(signature);
    report.compared += scripts.length;
    scripts.forEach((script, i) => {
      const difference = { script, ours: textOf(outcomes[i]), theirs: textOf(expected[i]) };
      if (difference.ours === difference.theirs) return;
      const reason = explain(name, difference);
      if (reason) report.explained[reason] = (report.explained[reason] ?? 0) + 1;
      else report.differences.push(difference);
    });
  }
  return report;
}
