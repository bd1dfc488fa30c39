import { expectationsOf } from "../../../test/engine/case-files.js";
import { engineFor, fingerprint, outcomeOf } from "../outcome.js";
import { explain } from "./differences.js";
import { generateProgram } from "./generate.js";

/** The reference works on this many programs while we do. */
const BATCH = 20;

/** Runs the programs of `count` seeds there and here. */
export async function comparePrograms(rhaiway, reference, { seed, count }) {
  const report = { compared: 0, explained: {}, differences: [] };
  for (let first = seed; first < seed + count; first += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, seed + count - first) }, (_, i) => first + i);
    const scripts = seeds.map(generateProgram);
    const answers = Promise.all(scripts.map((script) => reference.ask({ script, optimize: false })));
    const outcomes = scripts.map((script) => outcomeOf(rhaiway, script, engineFor(rhaiway)));
    for (const [i, answer] of (await answers).entries()) {
      report.compared++;
      if (fingerprint(answer) === fingerprint(outcomes[i])) continue;
      const [ours, theirs] = [outcomes[i], answer].map((outcome) => expectationsOf(outcome));
      const reason = explain({ script: scripts[i], outcome: outcomes[i], answer });
      const at = ours.findIndex((line, n) => line !== theirs[n]);
      if (reason) report.explained[reason] = (report.explained[reason] ?? 0) + 1;
      else
        report.differences.push({
          script: `// seed ${seeds[i]}\n${scripts[i]}`,
          ours: ours.at(at),
          theirs: theirs.at(at),
        });
    }
  }
  return report;
}
