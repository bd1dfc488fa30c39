import type { Sendable } from "../event.js";

/** One event on its way to one integration. */
export interface Parcel {
  /** The same on every attempt. */
  readonly id: string;
  readonly event: Sendable;
  /** The `memory` of the last outcome for the same release or run. */
  recall(): Promise<unknown>;
  readonly signal: AbortSignal | undefined;
}

export interface Outcome {
  /** Why it failed. Without one it was delivered. */
  readonly error?: string | undefined;
  /** Another attempt would fail in the same way. */
  readonly isPermanent?: boolean | undefined;
  readonly httpStatus?: number | undefined;
  /** The least time before this delivery is tried again. */
  readonly retryAfterMs?: number | undefined;
  /** The least time before anything else is sent to this integration. */
  readonly pauseMs?: number | undefined;
  /** JSON to keep for later events of the same release or run. */
  readonly memory?: unknown;
}

/** A way to reach people. Retries, order, sealing and the log are not its concern. */
export interface Channel<Settings> {
  /** How many deliveries one integration may have under way. */
  readonly atOnce: number;
  /** May throw `NoReply`. */
  send(settings: Settings, parcel: Parcel): Promise<Outcome>;
}

/** A redirect or a 4xx would only be given again, but for those that ask for another try. */
export function isPermanent(status: number): boolean {
  return status < 500 && ![408, 425, 429].includes(status);
}
