import { connect, DispatchError, type Dispatcher } from "../../jobs/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, settingOf } from "../flags.js";
import { stderr } from "../output/streams.js";
import { serverOf } from "../server-flags.js";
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

/** A flag outweighs the other kind's variable. Of the two variables, the server's counts. */
function usesServer(flags: GivenFlags): boolean {
  if (flags["redis-url"] === undefined) return settingOf(flags, "url") !== undefined;
  if (flags.url !== undefined) throw new UsageError("Give either --url or --redis-url, not both");
  return false;
}

/** rhailib's name for a setting counts as ours does. Either flag outweighs both variables. */
function keyOf(flags: GivenFlags, name: string, alias: string): string | undefined {
  if (flags[name] !== undefined && flags[alias] !== undefined)
    throw new UsageError(`Give either --${name} or --${alias}, not both`);
  const [first, second] = flags[name] === undefined ? [alias, name] : [name, alias];
  return (settingOf(flags, first) ?? settingOf(flags, second))?.text;
}

function connectBy(flags: GivenFlags): Promise<Dispatcher> {
  const contextId = keyOf(flags, "context", "circle-key");
  const workerId = keyOf(flags, "worker-id", "worker-key");
  if (usesServer(flags)) {
    if ((flags.caller ?? flags["caller-key"]) !== undefined)
      throw new UsageError("--caller has no use with a server, where the caller is the token's user");
    const { url, token } = serverOf(flags);
    return connect(url, { contextId, workerId, token });
  }
  if (flags.token !== undefined) throw new UsageError("--token is for a server. Say which with --url");
  return connect(redisUrlOf(flags), {
    callerId: keyOf(flags, "caller", "caller-key"),
    contextId: contextId ?? LOCAL,
    workerId,
    protocol: protocolOf(flags),
  });
}

/** A job that is late or unknown has failed. Any other trouble is a wrong call, and is thrown as one. */
export function reportDispatchFailure(error: unknown): number {
  if (!(error instanceof DispatchError)) throw error;
  if (error.code === "missing-context") throw new UsageError("Say which organisation with --context");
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
    dispatcher = await connectBy(flags);
    return await work(dispatcher);
  } catch (error) {
    return reportDispatchFailure(error);
  } finally {
    await dispatcher?.close();
  }
}
