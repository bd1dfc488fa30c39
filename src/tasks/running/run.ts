import type { Task } from "../model.js";
import type { Project } from "../project.js";
import { checkRequiredVars, valuesOf } from "../values.js";
import type { Call } from "./arguments.js";
import { Graph } from "./graph.js";
import { Runner } from "./runner.js";
import { type Step, Steps } from "./steps.js";
import { Surroundings } from "./surroundings.js";
import { prepareWorkspace } from "./workspace.js";

export interface RunOptions {
  readonly env?: string;
  readonly jobs?: number;
  readonly isForced?: boolean;
}

function prepare(project: Project, task: Task, call: Call, { env }: RunOptions): [Step, Surroundings] {
  const values = valuesOf(project, env);
  checkRequiredVars(project, values);
  const surroundings = new Surroundings(project, values);
  const steps = new Steps(new Graph(project.catalogue), (name) => surroundings.variable(name));
  return [steps.of(task, call), surroundings];
}

export function runTask(project: Project, task: Task, call: Call, options: RunOptions): Promise<void> {
  const [step, surroundings] = prepare(project, task, call, options);
  prepareWorkspace(project);
  return new Runner(surroundings, options.isForced === true).run(step, options.jobs);
}

/** Describes what `runTask` would do. */
export async function rehearseTask(
  project: Project,
  task: Task,
  call: Call,
  options: RunOptions,
): Promise<string[]> {
  const { rehearse } = await import("./rehearsal.js");
  return rehearse(...prepare(project, task, call, options), options.isForced === true);
}
