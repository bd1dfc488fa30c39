import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "../../jobs/index.js";
import { dueSchedules, fireSchedule } from "../storage/deployments.js";
import { History } from "../storage/history.js";
import { RENEW_MS } from "../storage/leases.js";
import { type Ledger, noSuchRun, type Snapshot } from "../storage/ledger.js";
import { inChunks, type RunRow } from "../storage/tables.js";
import { messageOf } from "../wording.js";
import { Driver, mayPass } from "./driver.js";
import { type Watch, Watchers } from "./watchers.js";

export const LOOK_MS = 200;
/** Taken at one look, so that several keepers share a backlog. */
const BATCH = 25;
/** A keeper takes over no more runs than this. */
const MOST_DRIVERS = 2000;

export function closedError(): Error {
  return new Error("The orchestrator is closed");
}

/** All that an orchestrator has going. One timer serves it, and only while a run is driven or watched. */
export class Conductor {
  readonly #drivers = new Map<string, Driver>();
  readonly #watchers = new Watchers();
  #looking: Promise<void> | undefined = undefined;
  #renewedAt = 0;
  readonly #closing = new AbortController();

  constructor(
    readonly ledger: Ledger,
    readonly dispatcher: Dispatcher | undefined,
    readonly warn: (message: string) => void,
  ) {}

  /** Whether it can hold runs. */
  get claims(): boolean {
    return this.dispatcher !== undefined && !this.#closing.signal.aborted;
  }

  /** Acts on a change that was stored here. */
  goOn(run: Snapshot): RunRow {
    const { row } = run;
    if (row.holder === this.ledger.leases.holder) this.#drive(row.id, run);
    else this.#drivers.get(row.id)?.wake();
    this.#watchers.notice(row);
    return row;
  }

  /** Expires a waiting run's approvals, or takes over one that has lost its holder. Tells whether it did. */
  async tend(row: RunRow, takesOver: boolean): Promise<boolean> {
    const { id, status, due_at } = row;
    if (due_at === null || due_at > Date.now()) return false;
    if (status === "waiting") {
      this.goOn(await this.ledger.changeRun(id, {}, () => {}));
      return true;
    }
    if (!takesOver || !this.claims) return false;
    if (this.#drivers.has(id) && row.holder === this.ledger.leases.holder) return false;
    if (!(await this.ledger.leases.claimRun(row))) return false;
    this.#drive(id, undefined);
    return true;
  }

  /** Gives the run once `watch` is met, starting from a row that was just read. */
  async until(row: RunRow, watch: Watch): Promise<RunRow> {
    if (watch.isMet(row)) return row;
    if (this.#closing.signal.aborted) throw closedError();
    const met = this.#watchers.add(row.id, watch);
    this.#looking ??= this.#lookWhileNeeded();
    this.tend(row, watch.takesOver).catch((error) => this.#report(error, [row.id]));
    return met;
  }

  /** Starts what is due in the whole database. Tells whether more may be. */
  async keepOnce(): Promise<boolean> {
    let count = 0;
    // One that cannot go on must not hold up the rest.
    const attempt = (work: Promise<unknown>): Promise<unknown> =>
      work.then(
        (isDone) => (count += Number(Boolean(isDone))),
        (error) => (mayPass(error) ? Promise.reject(error) : this.warn(messageOf(error))),
      );
    const hasRoom = (): boolean => this.claims && this.#drivers.size < MOST_DRIVERS;
    for (const due of await dueSchedules(this.ledger.database, BATCH))
      await attempt(fireSchedule(this.ledger, due, hasRoom()).then((run) => run && this.goOn(run)));
    // Runs that it has no room for must not stand before the approvals that it can expire.
    const rows = hasRoom()
      ? await this.ledger.leases.abandoned(BATCH)
      : await new History(this.ledger.database, undefined).overdue();
    for (const row of rows) await attempt(this.tend(row, hasRoom()));
    return count >= BATCH;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const id of this.#watchers.ids) this.#watchers.fail(id, closedError());
    await this.#looking;
    const drivers = [...this.#drivers];
    await Promise.all(drivers.map(([, driver]) => driver.stop()));
    this.#drivers.clear();
    await this.ledger.leases.release(drivers.map(([id]) => id)).catch((error) => this.warn(messageOf(error)));
  }

  #drive(id: string, known: Snapshot | undefined): void {
    const { ledger, dispatcher, warn } = this;
    if (!dispatcher || !this.claims) return;
    const onChange = (row: RunRow): void => this.#watchers.notice(row);
    const onEnd = (error: unknown): void => {
      if (this.#drivers.get(id) === driver) this.#drivers.delete(id);
      if (error !== undefined && !this.#watchers.fail(id, error))
        warn(`The run ${id} is held up: ${messageOf(error)}`);
    };
    const driver: Driver =
      this.#drivers.get(id) ?? new Driver(id, { ledger, dispatcher, warn, onChange, onEnd }, known);
    this.#drivers.set(id, driver);
    driver.wake();
    this.#looking ??= this.#lookWhileNeeded();
  }

  async #lookWhileNeeded(): Promise<void> {
    const { signal } = this.#closing;
    const idsOf = (): string[] => [...new Set([...this.#drivers.keys(), ...this.#watchers.ids])];
    do {
      await sleep(LOOK_MS, undefined, { signal }).catch(() => {});
      const ids = signal.aborted ? [] : idsOf();
      await this.#look(ids).catch((error) => this.#report(error, ids));
    } while (!signal.aborted && idsOf().length > 0);
    this.#looking = undefined;
  }

  /** Learns what other processes have done to the runs that matter here. */
  async #look(ids: readonly string[]): Promise<void> {
    if (ids.length > 0 && performance.now() - this.#renewedAt > RENEW_MS) {
      this.#renewedAt = performance.now();
      await this.ledger.leases.renew([...this.#drivers.keys()]);
      for (const driver of this.#drivers.values()) void driver.warnOfQueue();
    }
    for (const chunk of inChunks(ids)) {
      const query = this.ledger.database.selectFrom("rhaiway_runs").selectAll().where("id", "in", chunk);
      const rows = new Map((await query.execute()).map((row) => [row.id, row]));
      for (const id of chunk) {
        const row = rows.get(id);
        const driver = this.#drivers.get(id);
        if (driver && (!row || row.revision > driver.revision || row.holder !== this.ledger.leases.holder))
          driver.wake();
        if (!row) this.#watchers.fail(id, noSuchRun(id));
        else if (!(await this.tend(row, this.#watchers.takesOver(id)))) this.#watchers.notice(row);
      }
    }
  }

  #report(error: unknown, ids: readonly string[]): void {
    if (mayPass(error)) this.warn(messageOf(error));
    else
      for (const id of ids) {
        this.#watchers.fail(id, error);
        this.#drivers.get(id)?.wake();
      }
  }
}
