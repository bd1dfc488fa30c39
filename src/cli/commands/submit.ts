import { DispatchError, type Dispatcher, type JobRequest } from "../../jobs/index.js";
import { readTextFile } from "../../system/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { withDispatcher } from "../queue/connection.js";
import { logOf } from "../queue/log.js";
import { showJob } from "../queue/showing.js";
import { CANCELLED, pipedInput, terminalInput } from "../repl/input.js";
import { UsageError } from "../usage-error.js";

type Source = Pick<JobRequest, "script" | "scriptPath">;
/** Submits one script, shows what there is to show unless the signal has aborted, and gives the exit code. */
type Send = (dispatcher: Dispatcher, source: Source, signal?: AbortSignal) => Promise<number>;

function sourceOf({ script, file }: GivenFlags): Source | undefined {
  if (script !== undefined && file !== undefined) throw new UsageError("Give either -s or -f, not both");
  if (typeof script === "string") return { script };
  if (typeof file !== "string") return undefined;
  return file === "-" ? { script: readTextFile(0) } : { scriptPath: file };
}

function priorityOf(flags: GivenFlags): number | undefined {
  const setting = settingOf(flags, "priority");
  if (!setting || /^[+-]?(\d{1,3}|1000)$/.test(setting.text)) return setting && Number(setting.text);
  throw new UsageError(`${setting.origin} must be a whole number from -1000 to 1000, not '${setting.text}'`);
}

function senderOf(flags: GivenFlags): Send {
  const timeoutMs = Math.ceil((amountOf(flags, "timeout", "number") ?? 30) * 1000);
  const priority = priorityOf(flags);
  const isJson = switchOf(flags, "json");
  const waits = !switchOf(flags, "no-wait");
  const log = logOf(flags);
  return async (dispatcher, source, signal) => {
    const request = { ...source, timeoutMs, priority };
    if (!waits) {
      const taskId = await dispatcher.submit(request);
      stdout.line(isJson ? JSON.stringify({ taskId }) : taskId);
      return EXIT.success;
    }
    const job = await dispatcher.execute(request);
    if (signal?.aborted) return EXIT.success;
    log("debug", `Job ${job.taskId} ran on '${job.workerId}' for '${job.callerId}' in '${job.contextId}'`);
    showJob(job, isJson);
    return job.status === "completed" ? EXIT.success : EXIT.scriptFailed;
  };
}

/** Piped lines are a batch, which has failed if one of them has. */
async function prompt(dispatcher: Dispatcher, send: Send): Promise<number> {
  const isTerminal = process.stdin.isTTY;
  const input = isTerminal ? terminalInput(() => []) : pipedInput();
  let code: number = EXIT.success;
  const report = (error: unknown): number => {
    if (!(error instanceof DispatchError)) throw error;
    stderr.line(`error: ${error.message}`);
    return EXIT.scriptFailed;
  };
  try {
    for (;;) {
      const line = await input.read("rhai> ");
      if (line === CANCELLED || line?.trim() === "") continue;
      if (line === undefined || /^(exit|quit)$/.test(line.trim())) return isTerminal ? EXIT.success : code;
      // Ctrl-C ends the wait, and leaves the job to run.
      const result = await input.during(
        (signal) =>
          new Promise<number>((resolve, reject) => {
            signal?.addEventListener("abort", () => resolve(EXIT.success));
            send(dispatcher, { script: line }, signal)
              .catch((error) => (signal?.aborted ? EXIT.success : report(error)))
              .then(resolve, reject);
          }),
      );
      code ||= result;
    }
  } finally {
    input.close();
  }
}

export function submit({ flags }: Invocation): Promise<number> {
  const send = senderOf(flags);
  const source = sourceOf(flags);
  return withDispatcher(flags, (dispatcher) =>
    source ? send(dispatcher, source) : prompt(dispatcher, send),
  );
}
