import type { EventType } from "./event.js";

export const EVENT_LABELS: Readonly<Record<EventType | "test", string>> = {
  flow_started: "Flow started",
  flow_succeeded: "Flow succeeded",
  flow_failed: "Flow failed",
  approval_requested: "Approval requested",
  release_annotated: "Release annotated",
  release_started: "Release started",
  release_succeeded: "Release succeeded",
  release_failed: "Release failed",
  test: "Test",
};
