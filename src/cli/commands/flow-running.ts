import { constants } from "node:os";
import { type Orchestrator, type Run, readFlow } from "../../flows/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, switchOf } from "../flags.js";
import { commandTo, howToDecide } from "../flow/advice.js";
import { Follower } from "../flow/follower.js";
import { inputsOf } from "../flow/given.js";
import { engineOf, plainly, withOrchestrator } from "../flow/opening.js";
import { printJson, printResult } from "../flow/showing.js";
import { indented, timeTaken } from "../flow/text.js";
import { stderr, stdout } from "../output/streams.js";

const EXIT_WAITING = 3;

/** Sets a run going, and gives the revision after which its changes are news. */
type Begin = (orchestrator: Orchestrator) => Promise<{ id: string; since: number }>;

function conclude(run: Run, flags: GivenFlags): number {
  const { id, status, error, createdAt, endedAt } = run;
  if (switchOf(flags, "json")) printJson(run, flags);
  else if (status === "completed") printResult(run);
  stdout.flush();
  if (status === "completed") {
    stderr.line(`Completed in ${timeTaken({ startedAt: createdAt, endedAt })}`);
    return EXIT.success;
  }
  if (status === "waiting") {
    for (const line of howToDecide(run, flags)) stderr.line(line);
    return EXIT_WAITING;
  }
  stderr.line(
    error === null ? "The run was cancelled" : `error: The run failed at ${indented(error, "    ")}`,
  );
  stderr.line(`To try again: ${commandTo("retry", id, flags)}`);
  return EXIT.scriptFailed;
}

function carryOn(flags: GivenFlags, begin: Begin): Promise<number> {
  const follower = new Follower(flags);
  return withOrchestrator(flags, { executor: "any", onWarning: follower.warn }, async (orchestrator) => {
    const stopping = new AbortController();
    const stop = (signal: "SIGINT" | "SIGTERM"): void => {
      // The next signal has its default effect.
      process.off("SIGINT", stop).off("SIGTERM", stop);
      stopping.abort(signal);
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
    const { id, since } = await begin(orchestrator);
    const run = await follower.follow(orchestrator, id, since, stopping.signal).catch((error) => {
      stderr.line(`The run is kept. To go on: ${commandTo("resume", id, flags)}`);
      throw error;
    });
    if (run) return conclude(run, flags);
    stderr.line(`Stopped. To go on: ${commandTo("resume", id, flags)}`);
    return 128 + constants.signals[stopping.signal.reason as NodeJS.Signals];
  });
}

export async function run({ flags, operands: [file] }: Invocation): Promise<number> {
  const textInputs = inputsOf(flags);
  const flow = await plainly(async () => readFlow({ file }, { engine: await engineOf(flags) }));
  return carryOn(flags, async (orchestrator) => ({
    id: await orchestrator.startChecked(flow, { textInputs }),
    since: 0,
  }));
}

export function resume({ flags, operands: [id] }: Invocation): Promise<number> {
  // Waiting for a run takes it over.
  return carryOn(flags, async (orchestrator) => ({
    id,
    since: (await orchestrator.changed(id, -1)).revision,
  }));
}

export function retry({ flags, operands: [id] }: Invocation): Promise<number> {
  const from = flags.from as string | undefined;
  return carryOn(flags, async (orchestrator) => ({
    id,
    since: (await orchestrator.retry(id, { from })).revision - 1,
  }));
}
