import {
  documentationOf,
  LOCK_FILE,
  loadRendering,
  prepareWorkspace,
  readLock,
  withoutSecrets,
  writeLock,
} from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { inProject } from "../project/in-project.js";
import { inColumns, printExactly } from "../project/printing.js";

export function plan({ flags }: Invocation): Promise<number> {
  return inProject(flags, {}, async ({ levels, root, tmp }) => {
    const Plan = withoutSecrets(levels[0].plan?.text ?? "");
    const paths = { LocalPlanPath: levels[1]?.folder ?? "", ProjectPath: root, TempDirectoryPath: tmp };
    if (typeof flags.template === "string")
      printExactly(
        (await loadRendering()).renderText(flags.template, { Plan, PlanRaw: Plan || false, ...paths }),
      );
    else if (Plan) stdout.line(Plan);
    return EXIT.success;
  });
}

export function prepare({ flags }: Invocation): Promise<number> {
  return inProject(flags, {}, (project) => {
    prepareWorkspace(project);
    return EXIT.success;
  });
}

export function update({ flags }: Invocation): Promise<number> {
  const locks = flags.lock === true;
  return inProject(flags, { refresh: "always", ignoresLock: locks }, ({ root, versions }) => {
    if (locks) writeLock(root, versions);
    else if (readLock(root)) stderr.line(`The versions in ${LOCK_FILE} stay; --lock moves them`);
    const records = [...versions].map(([address, { label, revision }]) => ({ address, label, revision }));
    const rows = records.map(
      ({ address, label, revision }) => [address, `${label} ${revision.slice(0, 12)}`] as const,
    );
    for (const line of switchOf(flags, "json") ? [JSON.stringify(records)] : inColumns(rows))
      stdout.line(line);
    return EXIT.success;
  });
}

export function documentation({ flags }: Invocation): Promise<number> {
  return inProject(flags, {}, (project) => {
    stdout.line(documentationOf(project));
    return EXIT.success;
  });
}
