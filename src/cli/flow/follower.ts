import { setTimeout as sleep } from "node:timers/promises";
import { FlowError, type Orchestrator, type Run, type Step } from "../../flows/index.js";
import { type GivenFlags, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { deciderOf, signerOf } from "./given.js";
import { askApproval } from "./prompt.js";
import { indented, printable } from "./text.js";
import { LiveView, PlainView, type View } from "./views.js";

/** Changes are gathered for this long, so that showing them does not slow a run of quick steps. */
const GATHER_MS = 40;

/** Shows a run as it goes, and at a terminal asks for its approvals. */
export class Follower {
  readonly #isJson: boolean;
  readonly #by: string;
  readonly #sign: ReturnType<typeof signerOf>;
  readonly #canAsk = stderr.isTerminal && process.getBuiltinModule("node:tty").isatty(0);
  #view: View = new PlainView();
  /** The approvals that wait and can be asked for here. */
  readonly #open = new Map<string, Step>();
  readonly #asked = new Set<string>();
  /** The last status and attempt that was shown of each step. */
  readonly #shown = new Map<string, string>();
  #onChange: () => void = () => {};

  constructor(flags: GivenFlags) {
    this.#isJson = switchOf(flags, "json");
    this.#by = deciderOf(flags);
    this.#sign = signerOf(flags);
  }

  readonly warn = (message: string): void =>
    this.#view.aside(() => stderr.line(`warning: ${printable(message)}`));

  /** Gives the run at rest, or nothing if the signal aborts. What changed up to the revision `since` is not news. */
  async follow(
    orchestrator: Orchestrator,
    id: string,
    since: number,
    signal: AbortSignal,
  ): Promise<Run | undefined> {
    const first = await orchestrator.status(id);
    const read = await orchestrator.follow(id, since);
    stderr.line(`Run ${id} of ${first.name}`);
    if (stderr.isTerminal && process.env.TERM !== "dumb") this.#view = new LiveView(first.steps);
    for (const [name, step] of Object.entries(first.steps)) this.#noteApproval(name, step);
    let reading = Promise.resolve();
    const refresh = (): Promise<void> => {
      reading = reading.catch(() => {}).then(async () => this.#show(await read()));
      return reading;
    };
    const done = new AbortController();
    const watching = this.#watch(orchestrator, id, refresh, done.signal);
    try {
      while (!signal.aborted) {
        const run = await this.#round(orchestrator, id, signal);
        if (run) await refresh();
        if (run && this.#open.size === 0) return run;
      }
      return undefined;
    } finally {
      done.abort();
      await watching;
      this.#view.close();
    }
  }

  /** Its failures are left to the wait, which meets the same. */
  async #watch(
    orchestrator: Orchestrator,
    id: string,
    refresh: () => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    for (let revision = -1; !signal.aborted; await sleep(GATHER_MS, undefined, { signal }).catch(() => {}))
      await orchestrator
        .changed(id, revision, { signal })
        .then(async (summary) => {
          await refresh();
          revision = summary.revision;
        })
        .catch(() => {});
  }

  /** Asks for one approval, or else waits until the run is at rest or has one to ask for. */
  async #round(orchestrator: Orchestrator, id: string, signal: AbortSignal): Promise<Run | undefined> {
    const [name] = this.#open.keys();
    const round = new AbortController();
    const abort = (): void => round.abort();
    this.#onChange = () => {
      if (name === undefined ? this.#open.size > 0 : !this.#open.has(name)) abort();
    };
    signal.addEventListener("abort", abort);
    try {
      if (name === undefined) return await orchestrator.wait(id, { signal: round.signal });
      await this.#ask(orchestrator, id, name, round.signal);
    } catch (error) {
      if (error !== round.signal.reason) throw error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
    return undefined;
  }

  async #ask(orchestrator: Orchestrator, id: string, name: string, signal: AbortSignal): Promise<void> {
    const { approval, startedAt, typedOutputs } = this.#open.get(name) as Step;
    const goOn = this.#view.pause();
    const answer = approval && (await askApproval(name, approval, typedOutputs, signal).finally(goOn));
    this.#asked.add(`${name} ${startedAt}`);
    this.#open.delete(name);
    if (!answer) return;
    const { verdict, comment, textInputs } = answer;
    const signature = approval.signers ? this.#sign?.(approval.signers.textToSign[verdict]) : undefined;
    const options = { by: this.#by, comment, signature };
    try {
      if (verdict === "approve") await orchestrator.approve(id, name, { ...options, textInputs });
      else await orchestrator.reject(id, name, options);
    } catch (error) {
      if (!(error instanceof FlowError)) throw error;
      this.warn(error.message);
    }
  }

  #noteApproval(name: string, step: Step): void {
    const mayAsk = this.#canAsk && !this.#asked.has(`${name} ${step.startedAt}`);
    if (mayAsk && step.status === "waiting" && (this.#sign || !step.approval?.signers))
      this.#open.set(name, step);
    else this.#open.delete(name);
  }

  #show(changes: readonly [string, Step][]): void {
    for (const [name, step] of changes) {
      const { status, attempts, retryAt, prints, approval } = step;
      const state = `${status} ${attempts} ${approval?.decisions.length}`;
      this.#noteApproval(name, step);
      if (this.#shown.get(name) === state) continue;
      this.#shown.set(name, state);
      if (prints.length > 0 && (status === "completed" || status === "failed" || retryAt))
        this.#view.aside(() => {
          for (const line of prints)
            (this.#isJson ? stderr : stdout).line(`${name} | ${indented(line, `${name} | `)}`);
          stdout.flush();
        });
      this.#view.changed(name, step);
    }
    this.#onChange();
  }
}
