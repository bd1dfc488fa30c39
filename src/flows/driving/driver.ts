import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "../../jobs/index.js";
import { StoreError } from "../../store/index.js";
import type { ScriptStep } from "../flow.js";
import type { Ending } from "../progress.js";
import type { TypedValues } from "../run.js";
import type { Ledger, Snapshot } from "../storage/ledger.js";
import { readOutputs } from "../storage/step-rows.js";
import type { RunRow } from "../storage/tables.js";
import { messageOf } from "../wording.js";
import { Attempt, stopJob } from "./attempt.js";
import { failureOf, jobIdOf, Needs, requestOf } from "./step-job.js";

/** More steps of a run stay pending, so that a wide flow takes bounded memory. */
const MOST_RUNNING = 1000;
/** The same for steps with large inputs, since each is sent a copy of its own. */
const MOST_BYTES_OUT = 64 * 2 ** 20;
const PAUSE_AFTER_ERROR_MS = 500;
const LONGEST_TIMER_MS = 2 ** 30;
const QUEUED_TOO_LONG_MS = 5000;

export interface Surroundings {
  readonly ledger: Ledger;
  readonly dispatcher: Dispatcher;
  warn(message: string): void;
  onChange(row: RunRow): void;
  /** The driver has no more to do, or has met an error that will not pass. */
  onEnd(error: unknown): void;
}

export function mayPass(error: unknown): boolean {
  return error instanceof StoreError && ["locked", "unavailable", "conflict"].includes(error.code);
}

/** Hands out the steps of a run that this orchestrator holds. One transaction ends steps and starts the next. */
export class Driver {
  /** The revision that it last stored. */
  revision = 0;
  readonly #attempts = new Map<number, Attempt>();
  readonly #endings = new Map<number, Ending>();
  #isCalled = false;
  #isStopped = false;
  #working: Promise<void> | undefined = undefined;
  #timer: NodeJS.Timeout | undefined = undefined;
  #lookedAt: Attempt | undefined = undefined;
  #inputBytes: number | undefined = undefined;

  constructor(
    private readonly id: string,
    private readonly around: Surroundings,
    private known: Snapshot | undefined,
  ) {}

  /** Has it look at the run again. */
  wake(): void {
    this.#isCalled = true;
    if (!this.#isStopped) this.#working ??= this.#work();
  }

  /** Stores the endings that it has, and starts nothing more. Jobs that are out stay out, for the next holder. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#working;
    this.#dropAll();
  }

  /** A queue that nobody serves would else look like a slow script. */
  async warnOfQueue(): Promise<void> {
    const [oldest] = this.#attempts.values();
    if (!oldest || oldest === this.#lookedAt || performance.now() - oldest.sentAt < QUEUED_TOO_LONG_MS)
      return;
    this.#lookedAt = oldest;
    const job = await this.around.dispatcher.status(oldest.jobId).catch(() => undefined);
    if (job?.status === "pending")
      this.around.warn(`Steps are waiting for a worker on the queue '${job.workerId}'`);
  }

  async #work(): Promise<void> {
    let isHeld = true;
    do {
      // Endings that arrive together share a transaction.
      if (this.#attempts.size > this.#endings.size) await nextTurn();
      this.#isCalled = false;
      try {
        isHeld = await this.#advance();
      } catch (error) {
        if (!mayPass(error) || this.#isStopped) return this.#giveUp(error);
        this.around.warn(messageOf(error));
        this.#isCalled = true;
        await sleep(PAUSE_AFTER_ERROR_MS);
      }
    } while (this.#isCalled && (!this.#isStopped || this.#endings.size > 0));
    this.#working = undefined;
    if (!isHeld) this.#giveUp();
  }

  async #advance(): Promise<boolean> {
    const { ledger, onChange } = this.around;
    const { known } = this;
    const isMine = ({ row }: Snapshot): boolean => row.holder === ledger.leases.holder;
    let endings: [number, Ending][] = [];
    let begun: number[] = [];
    /** The outputs that this transaction stores, which the next steps most often want. */
    const fresh = new Map<number, string>();
    // What a failed transaction has done to it is not in the database.
    this.known = undefined;
    const run = await ledger.changeRun(this.id, { known }, (current, now) => {
      const { progress } = current;
      endings = [...this.#endings];
      if (!isMine(current)) return;
      for (const [position, ending] of endings) {
        if (!this.#isOut(current, position)) continue;
        progress.end(position, ending, now);
        if (ending.outputs) fresh.set(position, ending.outputs);
      }
      if (!this.#isStopped) begun = progress.begin(now, MOST_RUNNING, this.#admission(current));
    });
    for (const [position] of endings) this.#drop(position);
    // At first, or after others have changed the run, its running steps may not be those that are out here.
    const isUnfamiliar = this.revision === 0 || run.progress !== known?.progress;
    this.revision = run.row.revision;
    if (isUnfamiliar) {
      await this.#dropOutdated(run);
      begun = run.progress.positionsWith("running").filter((position) => !this.#attempts.has(position));
    }
    if (!isMine(run)) this.#dropAll();
    else if (!this.#isStopped) await this.#launch(run, begun, fresh);
    this.known = run;
    onChange(run.row);
    return isMine(run);
  }

  #isOut({ progress }: Snapshot, position: number): boolean {
    const { status, serial } = progress.states[position];
    return status === "running" && serial === this.#attempts.get(position)?.serial;
  }

  #bytesFor({ inputs, progress }: Snapshot, { positions }: Needs): number {
    this.#inputBytes ??= JSON.stringify(inputs).length;
    return positions.reduce((sum, need) => sum + progress.bytes[need], this.#inputBytes);
  }

  /** Tells of one step after another whether there is room for it. There always is for the first. */
  #admission(run: Snapshot): (position: number) => boolean {
    let out = 0;
    for (const [position, { bytes }] of this.#attempts) if (this.#isOut(run, position)) out += bytes;
    return (position) => {
      const isFirst = out === 0;
      out += this.#bytesFor(run, new Needs(run.flow, position));
      return isFirst || out <= MOST_BYTES_OUT;
    };
  }

  async #dropOutdated(run: Snapshot): Promise<void> {
    const { dispatcher, warn } = this.around;
    const outdated = [...this.#attempts].filter(([position]) => !this.#isOut(run, position));
    for (const [position] of outdated) this.#drop(position);
    // A step that is pending again may take up the same job.
    const unwanted = outdated.filter(([position, { serial }]) => {
      const state = run.progress.states[position];
      return state.status === "cancelled" || state.serial !== serial;
    });
    await Promise.all(
      unwanted.map(([, { jobId }]) => stopJob(dispatcher, jobId).catch((error) => warn(messageOf(error)))),
    );
  }

  async #launch(
    run: Snapshot,
    positions: readonly number[],
    fresh: ReadonlyMap<number, string>,
  ): Promise<void> {
    const { flow, row, progress } = run;
    const needs = positions.map((position) => new Needs(flow, position));
    const read = [...new Set(needs.flatMap((each) => each.positions))];
    const outputs = await readOutputs(this.around.ledger.database, row.number, read, fresh);
    if (this.#isStopped) return;
    for (const [index, position] of positions.entries()) this.#send(run, position, needs[index], outputs);
    const { deadline } = progress;
    clearTimeout(this.#timer);
    if (deadline !== null)
      this.#timer = setTimeout(
        () => this.wake(),
        Math.min(Math.max(deadline - Date.now(), 1), LONGEST_TIMER_MS),
      );
  }

  #send(run: Snapshot, position: number, needs: Needs, outputs: ReadonlyMap<number, TypedValues>): void {
    const step = run.flow.steps[position] as ScriptStep;
    const { serial } = run.progress.states[position];
    const attempt = new Attempt(
      step,
      serial,
      jobIdOf(this.id, step.name, serial),
      this.#bytesFor(run, needs),
    );
    const end = (ending: Ending | undefined): void => {
      if (attempt.isDropped || !ending) return;
      this.#endings.set(position, ending);
      this.wake();
    };
    this.#attempts.set(position, attempt);
    try {
      const request = requestOf(run, step, attempt.jobId, needs.constantsOf(outputs));
      attempt
        .run(this.around.dispatcher, request, this.around.warn)
        .then(end, (error) => attempt.isDropped || this.#giveUp(error));
    } catch (error) {
      end({ ...failureOf(messageOf(error)), isFinal: true });
    }
  }

  #drop(position: number): void {
    const attempt = this.#attempts.get(position);
    if (attempt) attempt.isDropped = true;
    this.#attempts.delete(position);
    this.#endings.delete(position);
  }

  #dropAll(): void {
    clearTimeout(this.#timer);
    for (const position of this.#attempts.keys()) this.#drop(position);
  }

  #giveUp(error?: unknown): void {
    this.#isStopped = true;
    this.#dropAll();
    this.around.onEnd(error);
  }
}
