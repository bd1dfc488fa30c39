import type { Capture, Dynamic, RhaiError } from "../../engine/index.js";
import { messageOf } from "../dispatch-error.js";
import { failure, type Outcome } from "../job.js";
import { encodeResult } from "../typed-json.js";

const LARGEST_BYTES = 32 * 2 ** 20;
const TOO_LARGE = `it is larger than ${LARGEST_BYTES / 2 ** 20} MiB, with what the script printed`;

function fits(text: string): boolean {
  return Buffer.byteLength(text) <= LARGEST_BYTES;
}

export function describeError(error: RhaiError): string {
  const { kind, message, source, line, column } = error;
  if (!line) return message;
  const place = `${source === undefined ? "" : `${source}, `}line ${line}, position ${column}`;
  const hint = kind === "VariableNotFound" || kind === "FunctionNotFound" ? error.hint : undefined;
  return `${message} (${place})${hint ? `: ${hint}` : ""}`;
}

export function timeoutMessage(timeoutMs: number): string {
  return `Script terminated: it ran for longer than its timeout of ${timeoutMs} ms`;
}

/** A failure must get through, so what does not fit is left out. */
export function failureText(error: string, prints: readonly string[] = []): string {
  const text = JSON.stringify(failure(error, prints));
  return fits(text) ? text : JSON.stringify(failure(error.slice(0, 10_000)));
}

/** It throws for a result that cannot be sent, which is found out before the run commits. */
export function successText({ value, output, prints }: Capture): string {
  try {
    const typed = encodeResult(value as Dynamic);
    const outcome: Outcome = { status: "completed", output, error: null, value: typed, prints };
    const text = JSON.stringify(outcome);
    if (fits(text)) return text;
    throw new Error(TOO_LARGE);
  } catch (error) {
    throw new Error(`The result cannot be sent: ${messageOf(error)}`);
  }
}
