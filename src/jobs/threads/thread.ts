/* The file that each thread runs. The build makes dist/job-thread.js of it. */
import { workerData } from "piscina";
import { createModelEngine } from "../../models/index.js";
import { registerSystem } from "../../system/index.js";
import { Board, FLAG } from "./board.js";
import { type Assignment, Runner } from "./runner.js";
import type { ThreadSettings } from "./settings.js";
import { applySetup } from "./setup.js";

export interface ThreadData extends ThreadSettings {
  readonly board: SharedArrayBuffer;
}

const board = new Board((workerData as ThreadData).board);

async function startRunner({ store, setup, limits, allow, wasReached }: ThreadData): Promise<Runner> {
  const models = await createModelEngine({ store, limits: { ...limits, timeMs: limits.timeMs ?? Infinity } });
  registerSystem(models.engine, allow, { async: true });
  if (setup) await applySetup(setup, models);
  // A thread's first script loads the compiler and the models, which no job's timeout should pay for.
  await models.run("1 + 1", { callerId: "start", contextId: "start" });
  return new Runner(models, board, wasReached);
}

let starting: Promise<Runner> | undefined;

/**
 * Runs a batch of assignments. It answers with the outcome of the last that it ran, unless that is on the board.
 * With no batch it only starts, so that wrong settings show before any job is taken.
 */
export default async function serve(batch: string | null): Promise<string | undefined> {
  starting ??= startRunner(workerData).catch((error) => {
    starting = undefined;
    throw error;
  });
  const runner = await starting;
  const assignments: Assignment[] = JSON.parse(batch ?? "[]");
  for (const assignment of assignments) {
    const { slot } = assignment;
    if (!board.claim(slot)) break;
    const outcome = await runner.run(assignment);
    // Jobs that wait are better off side by side.
    if (assignment === assignments.at(-1) || board.has(slot, FLAG.waiting) || !board.note(slot, outcome))
      return outcome;
  }
  return undefined;
}
