import type { ListOptions, Orchestrator, RunSummary } from "../../flows/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type Invocation, settingOf, switchOf } from "../flags.js";
import { withOrchestrator } from "../flow/opening.js";
import { printJson, printStatus, summaryAsJson } from "../flow/showing.js";
import { table, timeTaken } from "../flow/text.js";
import { stderr, stdout } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

const SHOWN_RUNS = 50;
const PAGE = 1000;

async function latest(orchestrator: Orchestrator, filter: ListOptions, most: number): Promise<RunSummary[]> {
  const runs: RunSummary[] = [];
  for (let isFull = true; isFull && runs.length < most; ) {
    const limit = Math.min(most - runs.length, PAGE);
    const page = await orchestrator.list({ ...filter, limit, before: runs.at(-1)?.id });
    runs.push(...page);
    isFull = page.length === limit;
  }
  return runs;
}

export async function list({ flags }: Invocation): Promise<number> {
  const isJson = switchOf(flags, "json");
  const limit = amountOf(flags, "limit", "whole number") ?? (isJson ? Infinity : SHOWN_RUNS);
  const filter = { active: switchOf(flags, "active"), name: flags.name as string | undefined };
  const found = await withOrchestrator(flags, {}, (orchestrator) => latest(orchestrator, filter, limit + 1));
  const runs = found.slice(0, limit);
  if (isJson) stdout.line(JSON.stringify(runs.map((run) => summaryAsJson(run, flags))));
  else if (runs.length === 0) stderr.line("There are no such runs. `rhaiway flow run FILE` starts one");
  else {
    const rows = runs.map(({ id, name, status, createdAt, endedAt }) => [
      id,
      name,
      status,
      `${createdAt.slice(0, 19)}Z`,
      timeTaken({ startedAt: createdAt, endedAt }),
    ]);
    for (const line of table([["RUN", "FLOW", "STATUS", "STARTED", "TIME"], ...rows])) stdout.line(line);
    stdout.flush();
    if (found.length > limit) stderr.line("There are older ones, which --limit shows");
  }
  return EXIT.success;
}

export async function status({ flags, operands: [id] }: Invocation): Promise<number> {
  const run = await withOrchestrator(flags, {}, (orchestrator) => orchestrator.status(id));
  if (switchOf(flags, "json")) printJson(run, flags);
  else printStatus(run);
  return EXIT.success;
}

export async function cancel({ flags, operands: [id] }: Invocation): Promise<number> {
  const run = await withOrchestrator(flags, { executor: "remote" }, (orchestrator) =>
    orchestrator.cancel(id),
  );
  stdout.line(switchOf(flags, "json") ? JSON.stringify(summaryAsJson(run, flags)) : `Cancelled ${id}`);
  return EXIT.success;
}

export async function prune({ flags }: Invocation): Promise<number> {
  const olderThan = settingOf(flags, "older-than")?.text;
  if (olderThan === undefined) throw new UsageError("Say which runs to remove, as in: --older-than 30d");
  const removed = await withOrchestrator(flags, {}, (orchestrator) => orchestrator.prune({ olderThan }));
  const words = `Removed ${removed} run${removed === 1 ? "" : "s"}`;
  stdout.line(switchOf(flags, "json") ? JSON.stringify({ removed }) : words);
  return EXIT.success;
}
