/* The file that each thread runs. The build makes dist/job-thread.js of it. */
import { workerData } from "piscina";
import { createModelEngine } from "../../models/index.js";
import { registerSystem } from "../../system/index.js";
import { Board } from "./board.js";
import { type Assignment, Runner } from "./runner.js";
import type { ThreadSettings } from "./settings.js";
import { applySetup } from "./setup.js";

export interface ThreadData extends ThreadSettings {
  readonly board: SharedArrayBuffer;
}

async function startRunner({ store, setup, limits, allow, board }: ThreadData): Promise<Runner> {
  const models = await createModelEngine({ store, limits: { ...limits, timeMs: limits.timeMs ?? Infinity } });
  registerSystem(models.engine, allow, { async: true });
  if (setup) await applySetup(setup, models);
  // A thread's first script loads the compiler and the models, which no job's timeout should pay for.
  await models.run("1 + 1", { callerId: "start", contextId: "start" });
  return new Runner(models, new Board(board));
}

let starting: Promise<Runner> | undefined;

/** With no assignment it only starts, so that wrong settings show before any job is taken. */
export default async function serve(assignment: Assignment | null): Promise<string | undefined> {
  starting ??= startRunner(workerData).catch((error) => {
    starting = undefined;
    throw error;
  });
  const runner = await starting;
  return assignment ? runner.run(assignment) : undefined;
}
