import { createInterface, type Interface } from "node:readline/promises";
import { type Approval, type Input, objectionTo, showValue, type TypedValues } from "../../flows/index.js";
import { stderr } from "../output/streams.js";
import { assignments, indented, painted, printable } from "./text.js";

export interface Answer {
  readonly verdict: "approve" | "reject";
  readonly comment: string | undefined;
  readonly textInputs: Record<string, string>;
}

const REPLY = /^(?:(y|yes)|(n|no)|l|later)(?:[\s,:]+(.*))?$/is;

async function askInput(terminal: Interface, input: Input, signal: AbortSignal): Promise<string | undefined> {
  const { name, description, required } = input;
  const about = description ? ` (${description})` : "";
  const question = printable(
    `  ${name}${about}${input.default === null ? "" : ` [${showValue(input.default)}]`}: `,
  );
  for (;;) {
    const text = await terminal.question(question, { signal });
    if (text === "" && !required) return undefined;
    const objection = text === "" ? "It is required" : objectionTo(input, text);
    if (!objection) return text;
    stderr.line(`  ${printable(objection)}`);
  }
}

async function converse(
  terminal: Interface,
  approval: Approval,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  let reply: RegExpExecArray | null = null;
  while (!reply)
    reply = REPLY.exec(
      (
        await terminal.question("  Approve? (y)es, (n)o or (l)ater, and a comment if you like: ", { signal })
      ).trim(),
    );
  const [, yes, no, comment] = reply;
  if (!yes && !no) return undefined;
  const textInputs: Record<string, string> = {};
  for (const input of yes && approval.decisions.length === 0 ? approval.inputs : []) {
    const text = await askInput(terminal, input, signal);
    if (text !== undefined) textInputs[input.name] = text;
  }
  return { verdict: yes ? "approve" : "reject", comment, textInputs };
}

/** Asks at the terminal. It gives nothing for "later", at Ctrl-D, or when the signal aborts. */
export async function askApproval(
  name: string,
  approval: Approval,
  agreed: TypedValues,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  stderr.line(`\n${painted(`${name} asks:`, "waiting", true)} ${indented(approval.message, "  ")}`);
  for (const line of assignments(agreed)) stderr.line(`  ${line}`);
  const closing = new AbortController();
  const abort = (): void => closing.abort();
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
    .on("close", abort)
    .on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  signal.addEventListener("abort", abort);
  try {
    return await converse(terminal, approval, closing.signal);
  } catch (error) {
    if (closing.signal.aborted || (error as Error).name === "AbortError") return undefined;
    throw error;
  } finally {
    signal.removeEventListener("abort", abort);
    terminal.close();
    stderr.line("");
  }
}
