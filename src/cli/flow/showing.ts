import { type Run, type RunSummary, runAsJson, type Step } from "../../flows/index.js";
import { type GivenFlags, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { assignments, indented, noteOn, painted, timeTaken } from "./text.js";

export function summaryAsJson(summary: RunSummary, flags: GivenFlags): object {
  const { id, name, status } = summary;
  return switchOf(flags, "details") ? summary : { id, name, status };
}

export function printJson(run: Run, flags: GivenFlags): void {
  const whole = runAsJson(run);
  const steps = Object.entries(whole.steps).map(([name, { status, outputs, error, attempts }]) => [
    name,
    { status, outputs, error, attempts },
  ]);
  const brief = { ...summaryAsJson(run, flags), steps: Object.fromEntries(steps) };
  stdout.line(JSON.stringify(switchOf(flags, "details") ? whole : brief));
}

/** A flow's result is the outputs of the steps that nothing depends on. */
export function printResult({ steps }: Run): void {
  const needed = new Set(Object.values(steps).flatMap(({ dependsOn }) => dependsOn));
  for (const [name, { typedOutputs }] of Object.entries(steps))
    if (!needed.has(name)) for (const line of assignments(typedOutputs, `${name}.`)) stdout.line(line);
}

function detailsOf(step: Step): string[] {
  const { approval, prints, typedOutputs, status } = step;
  const decisions = (approval?.decisions ?? []).map(({ verdict, by, at, comment, key }) => {
    const signed = key ? ` with the key ${key}` : "";
    return `${verdict === "approve" ? "Approved" : "Rejected"} by ${by}${signed} at ${at}${comment ? `: ${comment}` : ""}`;
  });
  const note = status === "completed" && approval ? "" : noteOn(step);
  return [
    ...prints.map((line) => `| ${line.replaceAll("\n", "\n| ")}`),
    ...(note ? [status === "failed" ? `error: ${note}` : note] : []),
    ...(approval?.expiresAt ? [`It expires at ${approval.expiresAt}`] : []),
    ...decisions,
    ...assignments(typedOutputs),
  ];
}

export function printStatus(run: Run): void {
  const { isTerminal } = stdout;
  const steps = Object.entries(run.steps);
  const width = steps.reduce((most, [name]) => Math.max(most, name.length), 0);
  const taken = run.endedAt
    ? `, and took ${timeTaken({ startedAt: run.createdAt, endedAt: run.endedAt })}`
    : "";
  stdout.line(`Run ${run.id} of ${run.name}: ${painted(run.status, run.status, isTerminal)}`);
  stdout.line(`Started at ${run.createdAt}${run.scheduledFor ? " by its schedule" : ""}${taken}`);
  for (const line of assignments(run.typedInputs)) stdout.line(`    ${line}`);
  stdout.line("");
  for (const [name, step] of steps) {
    const taken = timeTaken(step);
    const status = painted(taken ? step.status.padEnd(9) : step.status, step.status, isTerminal);
    stdout.line(`${name.padEnd(width)}  ${status}${taken && `  ${taken}`}`);
    for (const line of detailsOf(step)) stdout.line(`    ${indented(line, "    ")}`);
  }
}
