import type { JSX } from "hono/jsx/jsx-runtime";
import type { Run } from "../../../flows/index.js";
import { Panel } from "../parts/blocks.js";
import { runPath, stepAnchor } from "../parts/paths.js";
import { StepDetails } from "./step.js";

const PAGE_SIZE = 100;

/** Gives the address of a step's details, as seen from one page of them. Pages count from 1. */
export function stepLinks(run: Run, page: number): (step: string) => string {
  const pages = new Map(Object.keys(run.steps).map((name, i) => [name, Math.floor(i / PAGE_SIZE) + 1]));
  const path = runPath(run.contextId, run.id);
  return (step) => `${pages.get(step) === page ? "" : `${path}?page=${pages.get(step)}`}#${stepAnchor(step)}`;
}

export function lastPageOf(run: Run): number {
  return Math.ceil(Object.keys(run.steps).length / PAGE_SIZE);
}

export function Steps({ run, page }: { run: Run; page: number }): JSX.Element {
  const all = Object.keys(run.steps);
  const first = (page - 1) * PAGE_SIZE;
  const names = all.slice(first, first + PAGE_SIZE);
  const turn = (label: string, to: number): JSX.Element => (
    <a class="button small" href={`${runPath(run.contextId, run.id)}?page=${to}#steps`}>
      {label}
    </a>
  );
  const range = all.length > PAGE_SIZE && `${first + 1} to ${first + names.length} of ${all.length}`;
  const turns = range && (
    <div class="actions">
      {page > 1 && turn("Previous", page - 1)}
      {page < lastPageOf(run) && turn("Next", page + 1)}
    </div>
  );
  return (
    <Panel id="steps" title="Steps" about={range} action={turns}>
      {names.map((name) => (
        <StepDetails run={run} name={name} among={all.length} />
      ))}
    </Panel>
  );
}
