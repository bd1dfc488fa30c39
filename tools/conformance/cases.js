import { expectationsOf, readCases, readModules } from "../../test/engine/case-files.js";

/** Checks that what the cases expect, which `npm test` holds us to, is what the reference does. */
export async function compareCases(reference) {
  const modules = readModules();
  const report = { compared: 0, explained: {}, differences: [] };
  for (const { name, script, expected, differs } of readCases()) {
    const ours = expected.join("\n").replace(/anon\$\w+/g, "anon");
    const theirs = expectationsOf(await reference.ask({ script, modules, optimize: false })).join("\n");
    report.compared++;
    // A case that says it differs must differ, or the list of differences has gone stale.
    if (differs !== (ours !== theirs)) report.differences.push({ script: `${name}.rhai`, ours, theirs });
    else if (differs)
      report.explained["differs on purpose"] = (report.explained["differs on purpose"] ?? 0) + 1;
  }
  return report;
}
