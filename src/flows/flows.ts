import type { Engine } from "../engine/index.js";
import { type DecisionOptions, decide, type Verdict } from "./decisions.js";
import type { Duration } from "./definition.js";
import { type GraphSteps, graphOf } from "./drawing/graph.js";
import type { Conductor } from "./driving/conductor.js";
import { DURATION_FORM, parseDuration } from "./duration.js";
import type { Flow } from "./flow.js";
import { FlowError } from "./flow-error.js";
import { type FlowSource, readFlow } from "./flow-file.js";
import { type GivenInputs, INPUT_OPTIONS, typedInputsOf, withDefaults } from "./inputs.js";
import { demandKnown, demandLimit, demandOneOf, demandText } from "./options.js";
import { reopen, stopJobs } from "./reruns.js";
import {
  type DeployedFlow,
  hasEnded,
  type Run,
  type RunSummary,
  type Step,
  type WaitingApproval,
} from "./run.js";
import { Deployments } from "./storage/deployments.js";
import { History, type ListOptions } from "./storage/history.js";
import { readBeginning, readProgress } from "./storage/step-rows.js";
import type { RunRow } from "./storage/tables.js";
import { stepOf, summaryOf } from "./storage/views.js";
import { messageOf } from "./wording.js";

export interface WaitOptions {
  /** By default the wait also ends when the run is `waiting`. With `"ended"` it outlasts approvals. */
  readonly until?: "ended";
  /** It ends the wait, and not the run. */
  readonly signal?: AbortSignal;
}

/** @internal */
export interface Standpoint {
  conductor(): Promise<Conductor>;
  readonly engine: Engine | undefined;
  readonly context: string;
  readonly caller: string | null;
  /** It sees no other context, and reads no file. */
  readonly isConfined: boolean;
}

const DECISION_OPTIONS = ["by", "comment", "signature"];

function isAtRest({ status, due_at }: RunRow): boolean {
  return hasEnded(status) || (status === "waiting" && (due_at ?? Infinity) > Date.now());
}

/** Starts, reads and steers runs. Its refusals are `FlowError`s. */
export class Flows {
  readonly #at: Standpoint;

  /** @internal */
  constructor(standpoint: Standpoint) {
    this.#at = standpoint;
  }

  /** Checks a flow, and gives the id of its run once that is stored. */
  async start(flow: FlowSource, given: GivenInputs = {}): Promise<string> {
    return this.startChecked(this.#read(flow), given);
  }

  async startDeployed(name: string, given: GivenInputs = {}): Promise<string> {
    return this.startChecked((await (await this.#deployments()).find(name)).flow, given);
  }

  /** @internal */
  async startChecked(flow: Flow, given: GivenInputs): Promise<string> {
    demandKnown(given, INPUT_OPTIONS);
    const inputs = withDefaults(flow.inputs, typedInputsOf(flow.inputs, given));
    const { conductor } = await this.#open();
    const { ledger } = conductor;
    const run = { flow, inputs, context: this.#at.context, caller: this.#at.caller, scheduled_for: null };
    const create = ledger.database
      .transaction()
      .execute((each) => ledger.createRun(each, run, conductor.claims));
    return conductor.goOn(await create).id;
  }

  /** Gives the run once it has ended or waits for an approval. Meanwhile it takes over from a process that dies. */
  async wait(id: string, options: WaitOptions = {}): Promise<Run> {
    demandKnown(options, ["until", "signal"]);
    demandOneOf(options.until, "until", ["ended"]);
    const { conductor, history } = await this.#open();
    const isMet = options.until === "ended" ? ({ status }: RunRow) => hasEnded(status) : isAtRest;
    for (;;) {
      await conductor.until(await history.find(id), { isMet, takesOver: true, signal: options.signal });
      const run = await history.read(id);
      // Someone may have decided or retried in between.
      if (hasEnded(run.status) || (run.status === "waiting" && !options.until)) return run;
    }
  }

  /** @internal Gives the run as soon as its revision is another than this one. */
  async changed(
    id: string,
    revision: number,
    { signal }: Pick<WaitOptions, "signal"> = {},
  ): Promise<RunSummary> {
    const { conductor, history } = await this.#open();
    const isMet = (row: RunRow): boolean => row.revision !== revision;
    return summaryOf(await conductor.until(await history.find(id), { isMet, takesOver: false, signal }));
  }

  /** @internal Each call of the result gives the steps that have changed since the call before. */
  async follow(id: string, since: number): Promise<() => Promise<[name: string, step: Step][]>> {
    const { conductor, history } = await this.#open();
    const { flow } = await readBeginning(conductor.ledger.database, (await history.find(id)).number);
    let revision = since;
    return async () => {
      const { row, steps } = await history.readSince(id, revision);
      revision = row.revision;
      return steps.map((each) => [
        flow.steps[each.position].name,
        stepOf(id, flow.steps, each.position, each),
      ]);
    };
  }

  async status(id: string): Promise<Run> {
    const { conductor, history } = await this.#open();
    await conductor.tend(await history.find(id), false);
    return history.read(id);
  }

  /** Newest first. */
  async list(options: ListOptions = {}): Promise<RunSummary[]> {
    demandKnown(options, ["name", "status", "active", "limit", "before"]);
    demandLimit(options.limit);
    demandOneOf(options.status, "status", [
      "pending",
      "running",
      "waiting",
      "completed",
      "failed",
      "cancelled",
    ]);
    demandText(options.name, "name", 0, 256);
    return (await (await this.#upToDate()).list(options)).map(summaryOf);
  }

  /** The approvals that wait, those of the oldest run first. */
  async approvals({ limit = 50 }: Pick<ListOptions, "limit"> = {}): Promise<WaitingApproval[]> {
    demandLimit(limit);
    return (await this.#upToDate()).approvals(limit);
  }

  async approve(id: string, step: string, options: DecisionOptions & GivenInputs = {}): Promise<RunSummary> {
    demandKnown(options, [...DECISION_OPTIONS, ...INPUT_OPTIONS]);
    return this.#decide(id, step, { ...options, verdict: "approve" });
  }

  async reject(id: string, step: string, options: DecisionOptions = {}): Promise<RunSummary> {
    demandKnown(options, DECISION_OPTIONS);
    return this.#decide(id, step, { ...options, verdict: "reject" });
  }

  /** Carries a run on here, as soon as no living process has it. */
  async resume(id: string): Promise<RunSummary> {
    const { conductor, history } = await this.#open();
    const row = await history.find(id);
    await conductor.tend(row, true);
    if (conductor.claims)
      conductor.until(row, { isMet: isAtRest, takesOver: true }).catch((error) => {
        if (conductor.claims) conductor.warn(`The run ${id} is held up: ${messageOf(error)}`);
      });
    return summaryOf(await history.find(id));
  }

  /** Runs the failed and cancelled steps again, or else the step `from`, and all that follow from them. */
  async retry(id: string, options: { readonly from?: string } = {}): Promise<RunSummary> {
    demandKnown(options, ["from"]);
    const { conductor, history } = await this.#open();
    const { ledger, dispatcher } = conductor;
    const row = await history.find(id);
    const beginning = await readBeginning(ledger.database, row.number);
    const progress = await readProgress(ledger.database, row.number, beginning.flow);
    const spent = await stopJobs(dispatcher, { ...beginning, row, progress });
    const run = await ledger.changeRun(id, { claims: conductor.claims }, (current, now, transaction) =>
      reopen(transaction, current, { from: options.from, spent }, now),
    );
    return summaryOf(conductor.goOn(run));
  }

  /** Cancels every step that has not ended, and stops their scripts. */
  async cancel(id: string): Promise<RunSummary> {
    const { conductor, history } = await this.#open();
    await conductor.tend(await history.find(id), false);
    const run = await conductor.ledger.changeRun(id, {}, ({ row: { status }, progress }, now) => {
      if (status === "completed" || status === "failed")
        throw new FlowError("conflict", `The run ${id} has already ${status}`);
      progress.cancel(now);
    });
    const row = conductor.goOn(run);
    await stopJobs(conductor.dispatcher, run).catch((error) => conductor.warn(messageOf(error)));
    return summaryOf(row);
  }

  /** Removes the runs that ended longer ago than this, and gives their number. */
  async prune(options: { readonly olderThan: Duration }): Promise<number> {
    demandKnown(options, ["olderThan"]);
    const age = parseDuration(options.olderThan);
    if (age === undefined) throw new FlowError("invalid", `The age must be ${DURATION_FORM}`);
    return (await this.#open()).history.prune(Math.max(Date.now() - age, 0));
  }

  /** Stores a flow under its name, in place of any other, for its schedule and for `startDeployed`. */
  async deploy(flow: FlowSource): Promise<DeployedFlow> {
    return this.deployChecked(this.#read(flow));
  }

  /** @internal */
  async deployChecked(flow: Flow): Promise<DeployedFlow> {
    return (await this.#deployments()).deploy(flow, this.#at.caller);
  }

  async deployments(): Promise<DeployedFlow[]> {
    return (await this.#deployments()).list();
  }

  /** @internal */
  async deployment(name: string): Promise<DeployedFlow & { readonly steps: GraphSteps }> {
    const { deployed, flow } = await (await this.#deployments()).find(name);
    return { ...deployed, steps: graphOf(flow) };
  }

  /** Its runs go on. */
  async undeploy(name: string): Promise<void> {
    await (await this.#deployments()).remove(name);
  }

  #read(flow: FlowSource): Flow {
    const { engine, isConfined, context } = this.#at;
    return readFlow(flow, { engine, confinedTo: isConfined ? context : undefined });
  }

  async #open(): Promise<{ conductor: Conductor; history: History }> {
    const { isConfined, context } = this.#at;
    const conductor = await this.#at.conductor();
    return { conductor, history: new History(conductor.ledger.database, isConfined ? context : undefined) };
  }

  /** An approval expires on time for whoever looks, though no keeper runs. */
  async #upToDate(): Promise<History> {
    const { conductor, history } = await this.#open();
    for (const row of await history.overdue()) await conductor.tend(row, false);
    return history;
  }

  async #deployments(): Promise<Deployments> {
    return new Deployments((await this.#at.conductor()).ledger.database, this.#at.context);
  }

  async #decide(id: string, step: string, given: Omit<Verdict, "by"> & DecisionOptions): Promise<RunSummary> {
    const { by = this.#at.caller ?? this.#at.context, comment, signature } = given;
    demandText(by, "by", 1, 256);
    demandText(comment, "comment", 0, 10_000);
    if (!(signature instanceof Uint8Array)) demandText(signature, "signature", 1, 1000);
    const { conductor, history } = await this.#open();
    await conductor.tend(await history.find(id), false);
    const run = await conductor.ledger.changeRun(
      id,
      { claims: conductor.claims },
      (current, now, transaction) => decide(transaction, current, step, { ...given, by }, now),
    );
    return summaryOf(conductor.goOn(run));
  }
}
