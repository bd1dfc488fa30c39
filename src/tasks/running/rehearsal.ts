import { fileNamedBy } from "./commands.js";
import { freshnessOf } from "./runner.js";
import type { Step, Work } from "./steps.js";
import type { Surroundings } from "./surroundings.js";

function textOf(work: Work): string {
  if (work.kind === "docker") return [work.image, work.command].flat().join(" ");
  return "code" in work ? work.code : (fileNamedBy(work) as string);
}

/** The lines of `--dry-run`: each task that would run, with its actions as they were typed. Values may be secrets. */
export async function rehearse(root: Step, surroundings: Surroundings, isForced: boolean): Promise<string[]> {
  const lines: string[] = [];
  const done = new Set<Step>();
  async function visit(step: Step, indent: string): Promise<void> {
    for (const dep of step.deps) if (!done.has(dep) && done.add(dep)) await visit(dep, indent);
    const { name, origin } = step.task;
    const isCurrent = !isForced && (await freshnessOf(step, surroundings))?.isCurrent();
    lines.push(`${indent}${name} (${origin.label})${isCurrent ? " is up to date" : ""}`);
    for (const action of isCurrent ? [] : step.actions) {
      if (action.kind === "step") await visit(action, `${indent}  `);
      else
        lines.push(`${indent}  ${action.kind}: ${textOf(action).trim().replaceAll("\n", `\n${indent}    `)}`);
    }
  }
  await visit(root, "");
  return lines;
}
