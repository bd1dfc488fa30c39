import { type Step, type StepStatus, showValue } from "../../flows/index.js";

/** Scripts and flow files choose much of what is shown, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\u2426");
}

export function indented(text: string, indent: string): string {
  return printable(text).replaceAll("\n", `\n${indent}`);
}

export function assignments(values: Step["typedOutputs"], prefix = ""): string[] {
  return Object.entries(values).map(([key, value]) => printable(`${prefix}${key} = ${showValue(value)}`));
}

export function timeSpan(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  if (ms < 1000) return `${Math.max(ms, 0)} ms`;
  if (seconds < 60) return `${(Math.floor(ms / 100) / 10).toFixed(1)} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}

/** How long a step took, or has taken so far. */
export function timeTaken({ startedAt, endedAt }: Pick<Step, "startedAt" | "endedAt">): string {
  return startedAt ? timeSpan((endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt)) : "";
}

/** What else there is to say of a step, besides its status and time. */
export function noteOn({ status, approval, attempts, error, retryAt }: Step): string {
  if (status === "failed") return `${error}${attempts > 1 ? ` (after ${attempts} attempts)` : ""}`;
  if (retryAt) {
    const left = Math.ceil((Date.parse(retryAt) - Date.now()) / 1000);
    return `attempt ${attempts} failed, next in ${Math.max(left, 1)} s: ${error}`;
  }
  if (!approval) return attempts > 1 ? `attempt ${attempts}` : "";
  const { message, decisions, signers } = approval;
  if (status === "completed") return `approved by ${decisions.map(({ by }) => by).join(", ")}`;
  if (status !== "waiting") return "";
  return signers ? `${message} (signed by ${decisions.length} of ${signers.required})` : message;
}

const COLOURS: Readonly<Record<StepStatus, string>> = {
  pending: "2",
  running: "36",
  waiting: "33",
  completed: "32",
  failed: "31",
  cancelled: "2",
  skipped: "2",
};

export function painted(text: string, status: StepStatus, isTerminal: boolean): string {
  const hasColour = isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColour ? `\x1b[${COLOURS[status]}m${text}\x1b[0m` : text;
}

export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => printable(cell).padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
