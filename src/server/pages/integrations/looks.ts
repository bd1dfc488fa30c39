import type { Integration } from "../../../notify/index.js";
import type { Look } from "../parts/badge.js";

type Looks = Readonly<Record<Integration["status"], Look>>;

export const KIND_LABELS: Readonly<Record<Integration["kind"], string>> = {
  webhook: "Webhook",
  slack: "Slack",
  forest: "Forest",
};

const OF_CHANNEL: Looks = {
  off: ["plain", "stop", "Off"],
  new: ["plain", "clock", "Nothing sent yet"],
  ok: ["good", "check", "Working"],
  failing: ["bad", "cross", "Failing"],
};

const OF_STREAM: Looks = {
  off: OF_CHANNEL.off,
  new: ["busy", "spinner", "Connecting"],
  ok: ["good", "check", "Stream is up"],
  failing: ["bad", "cross", "Stream is down"],
};

export function lookOf({ kind, status }: Integration): Look {
  return (kind === "forest" ? OF_STREAM : OF_CHANNEL)[status];
}
