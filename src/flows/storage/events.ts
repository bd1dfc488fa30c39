import type { NewEvent } from "../../notify/index.js";
import type { ApprovalStep } from "../flow.js";
import type { RunRow } from "./tables.js";

/** The step that failed first. */
export interface Failure {
  readonly step: string;
  readonly error: string;
}

function eventOf(run: RunRow, event: NewEvent["event"], title: string, details: object = {}): NewEvent {
  const flow = { name: run.name, run_id: run.id, ...details };
  return { event, organisation: run.context, project: run.name, title: `Flow ${run.name} ${title}`, flow };
}

export function started(run: RunRow): NewEvent {
  return eventOf(run, "flow_started", "started");
}

export function succeeded(run: RunRow): NewEvent {
  return eventOf(run, "flow_succeeded", "succeeded");
}

export function failed(run: RunRow, { step, error }: Failure): NewEvent {
  return eventOf(run, "flow_failed", `failed at ${step}`, { step, error_message: error });
}

export function requested(run: RunRow, { name, message }: ApprovalStep): NewEvent {
  return {
    ...eventOf(run, "approval_requested", `waits for the approval ${name}`, { step: name }),
    body: message,
  };
}
