import type { ConnectOptions } from "../../jobs/index.js";
import { amountOf, type GivenFlags, settingOf } from "../flags.js";
import { grantsOf } from "../grants.js";
import { limitsOf } from "../limits.js";

/** What `THREAD_FLAGS` say. Unlike `run`, threads keep the limits of jobs where no flag says otherwise. */
export function threadOptionsOf(
  flags: GivenFlags,
): Pick<ConnectOptions, "setup" | "concurrency" | "limits" | "allow"> {
  const { timeMs, memoryBytes, ...others } = limitsOf(flags);
  return {
    setup: settingOf(flags, "setup")?.text,
    concurrency: amountOf(flags, "concurrency", "whole number"),
    limits: {
      ...others,
      ...(settingOf(flags, "timeout") && { timeMs }),
      ...(memoryBytes && { memoryBytes }),
    },
    allow: grantsOf(flags),
  };
}
