import { connect, DispatchError, type Dispatcher } from "../../jobs/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, settingOf } from "../flags.js";
import { stderr } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

export const LOCAL = "local";

export function redisUrlOf(flags: GivenFlags): string {
  const { text, origin } = settingOf(flags, "redis-url") ?? { text: "redis://localhost:6379" };
  if (/^rediss?:\/\//i.test(text)) return text;
  throw new UsageError(`${origin} must begin with redis:// or rediss://`);
}

function protocolOf(flags: GivenFlags): "bullmq" | "rhailib" {
  const { text, origin } = settingOf(flags, "protocol") ?? { text: "bullmq" };
  if (text === "bullmq" || text === "rhailib") return text;
  throw new UsageError(`${origin} must be bullmq or rhailib, not '${text}'`);
}

/** A job that is late or unknown has failed. Any other trouble is a wrong call, and is thrown as one. */
export function reportDispatchFailure(error: unknown): number {
  if (!(error instanceof DispatchError)) throw error;
  if (error.code !== "timeout" && error.code !== "not-found") throw new UsageError(error.message);
  stderr.line(`error: ${error.message}`);
  return EXIT.scriptFailed;
}

/** Does the work of one command, and gives its exit code. */
export async function withDispatcher(
  flags: GivenFlags,
  work: (dispatcher: Dispatcher) => Promise<number>,
): Promise<number> {
  let dispatcher: Dispatcher | undefined;
  try {
    dispatcher = await connect(redisUrlOf(flags), {
      callerId: settingOf(flags, "caller-key")?.text,
      contextId: settingOf(flags, "circle-key")?.text ?? LOCAL,
      workerId: settingOf(flags, "worker-key")?.text,
      protocol: protocolOf(flags),
    });
    return await work(dispatcher);
  } catch (error) {
    return reportDispatchFailure(error);
  } finally {
    await dispatcher?.close();
  }
}
