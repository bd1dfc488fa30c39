import type { Child } from "hono/jsx";
import type { DeployedFlow } from "../../../flows/index.js";
import { Time } from "../parts/time.js";

/** Nothing, for a flow without a schedule. */
export function scheduleFacts({ schedule, nextDueAt }: DeployedFlow): Child[] {
  if (!schedule) return [];
  return [
    "every" in schedule
      ? `every ${schedule.every}`
      : [<code>{schedule.cron}</code>, ` in ${schedule.timezone}`],
    nextDueAt && ["next run ", <Time at={nextDueAt} />],
  ];
}
