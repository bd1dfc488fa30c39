import { WorkerGroup } from "../../concurrency/index.js";
import { shownPlace, TaskFailure } from "../errors.js";
import { commandFor, existingFileOf, paddedCode } from "./commands.js";
import { likelyCause, misreadScripts } from "./diagnosis.js";
import type { Freshness } from "./freshness.js";
import type { Step, Work } from "./steps.js";
import type { Surroundings } from "./surroundings.js";

export async function freshnessOf(step: Step, surroundings: Surroundings): Promise<Freshness | undefined> {
  if (step.task.sources.length === 0) return undefined;
  return new (await import("./freshness.js")).Freshness(step, surroundings);
}

/** Many tasks wait more than they compute, so a small machine runs a few at once too. */
const FEWEST_JOBS = 4;

function hasDependencies({ deps, actions }: Step): boolean {
  return deps.length > 0 || actions.some((action) => action.kind === "step" && hasDependencies(action));
}

/** Runs a step after its dependencies. The first failure stops all the rest. */
export class Runner {
  /** There is none where nothing runs side by side, since its signals take Node milliseconds to set up. */
  #group: WorkerGroup | undefined = undefined;
  readonly #dependencies = new Map<Step, Promise<void>>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly isForced: boolean,
  ) {}

  async run(step: Step, jobs: number | undefined): Promise<void> {
    if (!hasDependencies(step)) return this.#perform(step);
    this.#group = new WorkerGroup({
      limit: jobs ?? Math.max(FEWEST_JOBS, process.getBuiltinModule("node:os").availableParallelism()),
      signal: this.surroundings.project.host.supervisor.signal,
    });
    const whole = this.#perform(step);
    this.#group.cancelWhen(whole);
    await Promise.allSettled([whole]);
    await this.#group.wait();
  }

  #once(step: Step): Promise<void> {
    if (!this.#dependencies.has(step)) this.#dependencies.set(step, this.#perform(step));
    return this.#dependencies.get(step) as Promise<void>;
  }

  async #perform(step: Step): Promise<void> {
    await Promise.all(step.deps.map((dep) => this.#once(dep)));
    const freshness = await freshnessOf(step, this.surroundings);
    if (!this.isForced && freshness?.isCurrent())
      return this.surroundings.project.host.notify(`Task '${step.name}' is up to date`);
    freshness?.begin();
    // A task holds a place only while its own commands run. One that waited in it for another task could deadlock.
    const pending: Work[] = [];
    for (const action of step.actions) {
      if (action.kind !== "step") pending.push(action);
      else await this.#inPlace(step, pending.splice(0)).then(() => this.#perform(action));
    }
    await this.#inPlace(step, pending);
    freshness?.succeed();
  }

  async #inPlace(step: Step, works: readonly Work[]): Promise<void> {
    if (works.length === 0) return;
    if (!this.#group) return this.#inOrder(step, works, this.surroundings.project.host.supervisor.signal);
    let finished: Promise<void> | undefined;
    await this.#group.add((signal) => {
      finished = this.#inOrder(step, works, signal);
      return finished;
    });
    await finished;
  }

  async #inOrder(step: Step, works: readonly Work[], signal: AbortSignal): Promise<void> {
    for (const work of works) {
      await (work.kind === "rhai"
        ? this.#runScript(step, work, signal)
        : this.#runCommand(step, work, signal));
      // A command that was asked to stop has not done its work, even if it exits with 0.
      signal.throwIfAborted();
    }
  }

  #runScript(step: Step, work: Extract<Work, { start: unknown }>, signal: AbortSignal): Promise<void> {
    const { surroundings } = this;
    const file = existingFileOf(work, step, surroundings);
    return surroundings.project.host.runRhai({
      file: file ?? work.place.file,
      code: file ? undefined : paddedCode(work),
      cwd: surroundings.project.root,
      env: surroundings.environmentFor(step),
      variables: surroundings.variablesFor(step, "rhai"),
      signal,
    });
  }

  async #runCommand(step: Step, work: Work, stop: AbortSignal): Promise<void> {
    const { surroundings } = this;
    const command = commandFor(work, step, surroundings);
    const { supervisor, notify } = surroundings.project.host;
    const { code, signal, startError } = await supervisor.run(command, this.#group && stop);
    if (code === 0) {
      for (const flaw of misreadScripts(work, step, surroundings)) notify(`warning: ${flaw}`);
      return;
    }
    let what = signal ? `was ended by ${signal}` : `failed with exit code ${code}`;
    if (startError) what = `cannot start '${command.words[0]}': ${startError}`;
    const cause = !stop.aborted && likelyCause(work, code, step, surroundings);
    const hint = cause ? `\n = hint: ${cause}` : "";
    throw new TaskFailure(`Task '${step.name}' ${what} (${shownPlace(work.place)})${hint}`, code);
  }
}
