import { fileNameFor } from "../state.js";
import { filesNamedBy, pathIn } from "./commands.js";
import { Digests, digestOfText, type Summaries } from "./digests.js";
import { filesMatching } from "./file-set.js";
import type { Step } from "./steps.js";
import type { Surroundings } from "./surroundings.js";

/** A task's last success. */
interface Success {
  readonly inputs: string;
  readonly outputs: string;
  readonly summaries: Summaries;
}

const POSITIONS = new Set(["place", "start"]);

/** Many times faster than `flat`, for long lists. */
const joined = (lists: readonly string[][]): string[] => ([] as string[]).concat(...lists);

/** Decides whether a task with `sources` has anything to do. */
export class Freshness {
  readonly #record: string;
  readonly #last: Success | undefined;
  readonly #digests: Digests;
  /** Taken before the task runs, so that a source that changes meanwhile makes it run again. */
  readonly #inputs: string | undefined;

  constructor(
    private readonly step: Step,
    private readonly surroundings: Surroundings,
  ) {
    const { root, state, host } = surroundings.project;
    const { name, origin, sources } = step.task;
    this.#record = `runs/${fileNameFor(name, `${origin.label} ${name}`)}`;
    this.#last = state.recall<Success>(this.#record);
    this.#digests = new Digests(
      root,
      this.#last?.summaries ?? {},
      () => state.recall(`${this.#record}.files`) ?? [],
    );
    const files = joined(this.#matches(sources));
    if (files.length === 0) host.notify(`warning: The sources of '${name}' match no file, so it always runs`);
    const recipe = this.#recipeOf(step, new Map());
    this.#inputs = files.length === 0 ? undefined : digestOfText(this.#digests.of(files) + recipe);
  }

  isCurrent(): boolean {
    const last = this.#last;
    if (!last?.inputs || last.inputs !== this.#inputs || last.outputs !== this.#outputs()) return false;
    if (this.#digests.hasLearned) this.#save(last.inputs, last.outputs);
    return true;
  }

  /** A run that fails may leave anything behind, so the last success no longer counts. */
  begin(): void {
    if (this.#last?.inputs) this.#save("", "");
  }

  succeed(): void {
    const outputs = this.#outputs();
    if (this.#inputs && outputs) this.#save(this.#inputs, outputs);
  }

  #save(inputs: string, outputs: string): void {
    const { state } = this.surroundings.project;
    const { summaries, sightings } = this.#digests;
    if (sightings) state.remember(`${this.#record}.files`, sightings);
    state.remember(this.#record, { inputs, outputs, summaries } satisfies Success);
  }

  #matches(patterns: readonly string[]): string[][] {
    const inFull = (pattern: string): string =>
      pattern.replace(/(?<=^!?)\$.*/s, (path) => pathIn(path, this.step, this.surroundings));
    return filesMatching(this.surroundings.project.root, patterns.map(inFull));
  }

  /** Nothing, if one of the patterns finds no file. */
  #outputs(): string | undefined {
    const matches = this.#matches(this.step.task.outputs);
    return matches.every((files) => files.length > 0) ? this.#digests.of(joined(matches)) : undefined;
  }

  /** A digest of the actions, the files that they name, and their values. */
  #recipeOf(step: Step, known: Map<Step, string>): string {
    const actions = step.actions.map((action) => {
      if (action.kind === "step") return known.get(action) ?? this.#recipeOf(action, known);
      const files = filesNamedBy(action, step, this.surroundings);
      return [Object.entries(action).filter(([key]) => !POSITIONS.has(key)), this.#digests.of(files)];
    });
    const recipe = digestOfText(JSON.stringify([actions, step.rest, this.surroundings.ownFor(step)]));
    known.set(step, recipe);
    return recipe;
  }
}
