import { parseDuration } from "../../flows/index.js";
import { type ServerOptions, startServer } from "../../server/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { redisUrlOf } from "../queue/connection.js";
import { THREAD_FLAGS } from "../queue/thread-flags.js";
import { threadOptionsOf } from "../queue/thread-options.js";
import { asWrongCall } from "../serving/failures.js";
import { jsonLog } from "../serving/log.js";
import { stopSignal } from "../stop-signal.js";
import { UsageError } from "../usage-error.js";

function portOf(flags: GivenFlags): number | undefined {
  const setting = settingOf(flags, "port");
  if (!setting) return undefined;
  if (/^\d{1,5}$/.test(setting.text) && Number(setting.text) <= 65_535) return Number(setting.text);
  throw new UsageError(`${setting.origin} must be a whole number from 0 to 65535, not '${setting.text}'`);
}

function keepHistoryMsOf(flags: GivenFlags): number | undefined {
  const setting = settingOf(flags, "keep-history");
  if (!setting) return undefined;
  const ms = setting.text === "forever" ? Infinity : parseDuration(setting.text);
  if (ms) return ms;
  throw new UsageError(`${setting.origin} must be a time such as 90d, or forever, not '${setting.text}'`);
}

function jobOptionsOf(flags: GivenFlags): ServerOptions {
  if (!settingOf(flags, "redis-url")) return threadOptionsOf(flags);
  const idle = THREAD_FLAGS.find(({ name }) => flags[name] !== undefined);
  if (idle)
    stderr.line(`warning: With Redis, the workers run the scripts. Give --${idle.name} to rhaiway worker`);
  return { redisUrl: redisUrlOf(flags) };
}

function optionsOf(flags: GivenFlags): ServerOptions {
  const variable = (name: string): string | undefined => process.env[name] || undefined;
  const ranges = settingOf(flags, "allow-private")?.text.split(",") ?? [];
  return {
    port: portOf(flags),
    host: settingOf(flags, "host")?.text,
    store: settingOf(flags, "db")?.text,
    baseUrl: settingOf(flags, "base-url")?.text ?? variable("FORAGE_BASE_URL"),
    trustProxy: switchOf(flags, "trust-proxy"),
    rateLimit: amountOf(flags, "rate-limit", "whole number"),
    encryptionKey: variable("INTEGRATION_ENCRYPTION_KEY"),
    allowPrivate: ranges.map((range) => range.trim()).filter(Boolean),
    slack: {
      clientId: variable("SLACK_CLIENT_ID"),
      clientSecret: variable("SLACK_CLIENT_SECRET"),
      url: variable("RHAIWAY_SLACK_URL"),
    },
    keepHistoryMs: keepHistoryMsOf(flags),
    onLog: jsonLog(switchOf(flags, "verbose")),
    ...jobOptionsOf(flags),
  };
}

export async function serve({ flags }: Invocation): Promise<number> {
  const options = optionsOf(flags);
  const { url, setupUrl, done } = await startServer({ ...options, signal: stopSignal() }).catch(asWrongCall);
  stdout.line(`Rhaiway is listening on ${url}${setupUrl ? `\nMake the first owner at ${setupUrl}` : ""}`);
  await done;
  return EXIT.success;
}
