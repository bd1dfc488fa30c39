import { lstatSync, mkdirSync, readlinkSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Project } from "../project.js";
import { makeIgnoredFolder } from "../state.js";
import { installStandIns } from "./stand-ins.js";

/** Where shuttle and cuddle keep the plan. Scripts and Dockerfiles name these outright. */
const PLAN_LINKS = { shuttle: ".shuttle/plan", cuddle: ".cuddle/base" };

function linkPlan({ root, levels: [{ dialect }, plan] }: Project): void {
  if (dialect === "rhaiway" || !plan) return;
  const link = join(root, PLAN_LINKS[dialect]);
  const found = lstatSync(link, { throwIfNoEntry: false });
  // A real folder is the other tool's, and may hold someone's edits.
  if (found && (!found.isSymbolicLink() || readlinkSync(link) === plan.folder)) return;
  symlinkSync(plan.folder, `${link}.${process.pid}`, "junction");
  renameSync(`${link}.${process.pid}`, link);
}

export function makeTmp({ tmp }: Project): void {
  makeIgnoredFolder(dirname(tmp));
  mkdirSync(tmp, { recursive: true });
}

/** Makes what actions expect to find. */
export function prepareWorkspace(project: Project): void {
  try {
    makeIgnoredFolder(project.state.folder);
    makeTmp(project);
    installStandIns(project.state);
    linkPlan(project);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    project.host.notify(
      `warning: Cannot write to the project (${code}), so actions may lack $tmp, shuttle and cuddle`,
    );
  }
}
