import type { Dispatcher } from "../jobs/index.js";
import { positionOf } from "./decisions.js";
import { stopJob } from "./driving/attempt.js";
import { jobIdOf } from "./driving/step-job.js";
import { FlowError } from "./flow-error.js";
import { hasEnded } from "./run.js";
import { activeScheduledRun } from "./storage/deployments.js";
import type { Snapshot } from "./storage/ledger.js";
import type { Database } from "./storage/tables.js";

/** The jobs of the steps that were cancelled after they had begun, by position. */
export function interruptedJobs({ flow, row, progress }: Snapshot): Map<number, string> {
  const jobs = new Map<number, string>();
  for (const position of progress.positionsWith("cancelled")) {
    const { name, kind } = flow.steps[position];
    const { attempts, serial } = progress.states[position];
    if (kind === "script" && attempts > 0) jobs.set(position, jobIdOf(row.id, name, serial));
  }
  return jobs;
}

/** Stops the interrupted jobs of a run, and gives the ids that are spent. */
export async function stopJobs(dispatcher: Dispatcher | undefined, run: Snapshot): Promise<Set<string>> {
  const ids = dispatcher ? [...interruptedJobs(run).values()] : [];
  const areSpent = await Promise.all(ids.map((id) => stopJob(dispatcher as Dispatcher, id)));
  return new Set(ids.filter((_, index) => areSpent[index]));
}

function rootsOf({ flow, row, progress }: Snapshot, from: string | undefined): number[] {
  if (from === undefined) {
    const roots = progress.positionsWith("failed", "cancelled");
    if (roots.length > 0) return roots;
    throw new FlowError("conflict", `No step of the run ${row.id} has failed. Name one to run again from`);
  }
  const position = positionOf(flow, from);
  const unmet = flow.steps[position].needs.find((need) => progress.states[need].status !== "completed");
  if (unmet === undefined) return [position];
  const reason = `depends on '${flow.steps[unmet].name}', which has not completed`;
  throw new FlowError("conflict", `The step '${from}' ${reason}`);
}

/** Reopens the failed and cancelled steps, or the step `from`, with all that follow. */
export async function reopen(
  transaction: Database,
  run: Snapshot,
  { from, spent }: { readonly from: string | undefined; readonly spent: ReadonlySet<string> },
  now: number,
): Promise<void> {
  const { flow, row, progress } = run;
  const roots = rootsOf(run, from);
  const positions = progress.withAllAfter(roots);
  const running = progress.positionsWith("running").find((position) => positions.has(position));
  if (running !== undefined)
    throw new FlowError("conflict", `The step '${flow.steps[running].name}' is still running`);
  const rival =
    row.scheduled_for !== null && hasEnded(row.status) && (await activeScheduledRun(transaction, row));
  if (rival) throw new FlowError("conflict", `Runs of a schedule never overlap, and ${rival} has not ended`);
  // A job that committed as it was cancelled is not done over, unless what it was given has changed.
  const interrupted = interruptedJobs(run);
  const resumed = roots.filter(
    (root) => interrupted.has(root) && !spent.has(interrupted.get(root) as string),
  );
  progress.reopen(positions, new Set(resumed), now);
}
