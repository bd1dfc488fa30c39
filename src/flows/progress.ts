import { formatDuration } from "./duration.js";
import { type ApprovalStep, dependentsOf, type Flow, type ScriptStep } from "./flow.js";
import { hasEnded, type RunStatus, type StepStatus } from "./run.js";
import type { StepRow } from "./storage/tables.js";

/** What the rules need of a step. Its outputs and the like are only passed on to the database. */
export type StepState = Pick<StepRow, "status" | "attempts" | "serial" | "due_at">;
export type StepChange = Partial<Omit<StepRow, "run" | "position" | "revision">>;

/** How an attempt or an approval ended. */
export interface Ending extends Pick<StepChange, "outputs" | "prints" | "decisions"> {
  readonly error: string | null;
  /** Another attempt could not end otherwise. */
  readonly isFinal?: boolean;
  /** It is the end of a job from before a retry, and counts as no attempt. */
  readonly isStale?: boolean;
}

export interface StoredState extends StepState {
  readonly position: number;
  /** Those of its outputs and prints. */
  readonly bytes: number;
}

export const UNTOUCHED: StepState = { status: "pending", attempts: 0, serial: 0, due_at: null };
const CLEARED = {
  started_at: null,
  ended_at: null,
  error: null,
  decisions: null,
  outputs: null,
  prints: null,
};
const LONGEST_BACKOFF_MS = 3_600_000;
/** A run is read whole, so the outputs and prints of all its steps must fit in memory. */
const LARGEST_RUN_BYTES = 128 * 2 ** 20;

function bytesOf({ outputs, prints }: StepChange): number {
  return Buffer.byteLength(outputs ?? "") + Buffer.byteLength(prints ?? "");
}

/** Prints give way first. */
function fitted(ending: Ending, room: number): Ending {
  if (bytesOf(ending) <= room) return ending;
  const limit = `${LARGEST_RUN_BYTES / 2 ** 20} MiB of outputs and prints`;
  if (ending.outputs && Buffer.byteLength(ending.outputs) > room)
    return { error: `A run may keep ${limit} at most`, outputs: null, prints: null, isFinal: true };
  return { ...ending, prints: JSON.stringify([`… no line is kept, since the run has ${limit}`]) };
}

/**
 * The rules by which the steps of a run go on. It has no clock and no database: each change is noted in `changes`,
 * for its user to store. Ending a step costs as much as that step has dependents, whatever the size of the flow.
 */
export class Progress {
  readonly states: StepState[];
  readonly changes: Map<number, StepChange> = new Map();
  /** For each step, the size of its outputs and prints. */
  readonly bytes: number[];
  #allBytes = 0;
  readonly #dependents: number[][];
  /** For each step, how many of its dependencies have not completed. */
  #unmet: number[] = [];
  readonly #counts = new Map<StepStatus, number>();
  /** The pending steps that need nothing more, by their kind. */
  readonly #ready = { script: new Set<number>(), approval: new Set<number>() };
  /** The steps that have a due time. */
  readonly #timed = new Set<number>();

  constructor(
    readonly flow: Flow,
    stored: readonly StoredState[],
  ) {
    this.states = flow.steps.map(() => UNTOUCHED);
    this.bytes = flow.steps.map(() => 0);
    for (const { position, bytes, ...state } of stored) {
      this.states[position] = state;
      this.#weigh(position, bytes);
    }
    this.#dependents = dependentsOf(flow.steps);
    this.#recount();
  }

  get status(): Exclude<RunStatus, "pending"> {
    if (this.#canRun || this.#someTimed("pending")) return "running";
    return (
      (["waiting", "cancelled", "failed"] as const).find((each) => this.#counts.get(each)) ?? "completed"
    );
  }

  /** When the next backoff or approval runs out. */
  get deadline(): number | null {
    let earliest = Infinity;
    for (const position of this.#timed) earliest = Math.min(earliest, this.states[position].due_at as number);
    return earliest === Infinity ? null : earliest;
  }

  get dueAt(): number | null {
    return this.#canRun ? 0 : this.deadline;
  }

  /** Does all that takes no script: ends backoffs, expires approvals, and asks for those whose turn has come. */
  settle(now: number): void {
    for (const position of this.#timed) {
      const { status, due_at } = this.states[position];
      if ((due_at as number) > now) continue;
      const { timeoutMs = 0 } = this.flow.steps[position];
      if (status === "pending") this.#set(position, { due_at: null });
      else
        this.end(position, { error: `Nobody decided within ${formatDuration(timeoutMs)}` }, due_at as number);
    }
    for (const position of this.#ready.approval) {
      const { timeoutMs } = this.flow.steps[position] as ApprovalStep;
      const due_at = timeoutMs === undefined ? null : now + timeoutMs;
      this.#set(position, { status: "waiting", attempts: 1, due_at, started_at: now });
    }
  }

  /** Starts ready scripts until `most` are running or one is not admitted, and gives their positions. */
  begin(now: number, most: number, admits: (position: number) => boolean): number[] {
    const begun: number[] = [];
    for (const position of this.#ready.script) {
      if ((this.#counts.get("running") ?? 0) >= most || !admits(position)) break;
      const attempts = this.states[position].attempts + 1;
      this.#set(position, { status: "running", attempts, ...(attempts === 1 && { started_at: now }) });
      begun.push(position);
    }
    return begun;
  }

  /** Ends a step that is running or waiting, or puts it off for another attempt. */
  end(position: number, given: Ending, now: number): void {
    const { status, attempts, serial } = this.states[position];
    const room = status === "running" ? LARGEST_RUN_BYTES - this.#allBytes + this.bytes[position] : Infinity;
    const { isFinal, isStale, ...ending } = fitted(given, room);
    const { retry } = this.flow.steps[position] as Partial<ScriptStep>;
    const change = { ...ending, serial: serial + 1, due_at: null };
    if (isStale) {
      this.#set(position, { serial: serial + 1, status: "pending", attempts: attempts - 1 });
    } else if (ending.error === null) {
      this.#set(position, { ...change, status: "completed", ended_at: now });
      for (const next of this.#dependents[position]) if (--this.#unmet[next] === 0) this.#file(next);
    } else if (retry && attempts < retry.attempts && !isFinal) {
      const pause = Math.min(
        retry.backoffMs * 2 ** (attempts - 1),
        Math.max(retry.backoffMs, LONGEST_BACKOFF_MS),
      );
      this.#set(position, { ...change, status: "pending", due_at: pause > 0 ? now + pause : null });
    } else {
      this.#set(position, { ...change, status: "failed", ended_at: now });
      this.#skipAfter([position], now);
    }
  }

  /** Notes a decision that is not the last one needed. */
  note(position: number, decided: Pick<StepChange, "decisions" | "outputs">): void {
    this.#set(position, decided);
  }

  /** A script keeps its serial, since its job may yet commit, and must then not be run again. */
  cancel(now: number): void {
    for (const [position, { status, serial }] of this.states.entries()) {
      const change = { due_at: null, ended_at: now, serial: serial + Number(status === "waiting") };
      if (!hasEnded(status)) this.#set(position, { ...change, status: "cancelled" });
    }
  }

  positionsWith(...statuses: StepStatus[]): number[] {
    return [...this.states.keys()].filter((position) => statuses.includes(this.states[position].status));
  }

  /** These steps, and all that follow from them. */
  withAllAfter(positions: readonly number[]): Set<number> {
    const found = new Set(positions);
    for (const position of found) for (const next of this.#dependents[position]) found.add(next);
    return found;
  }

  /** Makes steps pending again. Those in `resumed` take up the job that they had. */
  reopen(positions: Iterable<number>, resumed: ReadonlySet<number>, now: number): void {
    for (const position of positions) {
      const serial = this.states[position].serial + Number(!resumed.has(position));
      this.#set(position, { ...UNTOUCHED, ...CLEARED, serial });
    }
    this.#recount();
    this.#skipAfter(this.positionsWith("failed", "cancelled", "skipped"), now);
  }

  get #canRun(): boolean {
    return this.#ready.script.size > 0 || Boolean(this.#counts.get("running"));
  }

  #someTimed(status: StepStatus): boolean {
    for (const position of this.#timed) if (this.states[position].status === status) return true;
    return false;
  }

  #skipAfter(positions: number[], now: number): void {
    for (const position of positions)
      for (const next of this.#dependents[position]) {
        if (this.states[next].status !== "pending") continue;
        this.#set(next, { status: "skipped", ended_at: now });
        positions.push(next);
      }
  }

  #set(position: number, change: StepChange): void {
    const old = this.states[position];
    const { status, attempts, serial, due_at } = { ...old, ...change };
    this.states[position] = { status, attempts, serial, due_at };
    this.changes.set(position, { ...this.changes.get(position), ...change });
    if (change.outputs !== undefined) this.#weigh(position, bytesOf(change));
    this.#count(old.status, -1);
    this.#count(status, 1);
    this.#file(position);
  }

  #weigh(position: number, bytes: number): void {
    this.#allBytes += bytes - this.bytes[position];
    this.bytes[position] = bytes;
  }

  #count(status: StepStatus, by: number): void {
    this.#counts.set(status, (this.#counts.get(status) ?? 0) + by);
  }

  /** Keeps a step in the sets where it belongs. */
  #file(position: number): void {
    const { status, due_at } = this.states[position];
    const isReady = status === "pending" && due_at === null && this.#unmet[position] === 0;
    this.#ready[this.flow.steps[position].kind][isReady ? "add" : "delete"](position);
    this.#timed[due_at === null ? "delete" : "add"](position);
  }

  #recount(): void {
    const isUnmet = (need: number): boolean => this.states[need].status !== "completed";
    this.#unmet = this.flow.steps.map(({ needs }) => needs.filter(isUnmet).length);
    this.#counts.clear();
    for (const [position, { status }] of this.states.entries()) {
      this.#count(status, 1);
      this.#file(position);
    }
  }
}
