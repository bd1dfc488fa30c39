import type { JSX } from "hono/jsx/jsx-runtime";
import type { StepStatus } from "../../../flows/index.js";
import { Icon, type IconName } from "./icon.js";

export type Tone = "good" | "bad" | "warn" | "busy" | "plain";

/** A state in colour, shape and words, so that none of them is needed alone. */
export type Look = readonly [tone: Tone, icon: IconName, label: string];

export const STATUS_LOOKS: Readonly<Record<StepStatus, Look>> = {
  pending: ["plain", "clock", "Pending"],
  running: ["busy", "spinner", "Running"],
  waiting: ["warn", "pause", "Waiting"],
  completed: ["good", "check", "Completed"],
  failed: ["bad", "cross", "Failed"],
  cancelled: ["plain", "stop", "Cancelled"],
  skipped: ["plain", "skip", "Skipped"],
};

export function Badge({ look: [tone, icon, label] }: { look: Look }): JSX.Element {
  return (
    <span class={`badge ${tone}`}>
      <Icon name={icon} />
      {label}
    </span>
  );
}
