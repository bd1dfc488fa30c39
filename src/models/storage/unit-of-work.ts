import type { Transaction } from "kysely";
import type { ModelDefinition } from "../definitions/definition.js";
import type { Data } from "../definitions/record.js";
import { quoted } from "../definitions/values.js";
import { Access, checkedName, type Grant, type Identity } from "./access.js";
import { now } from "./clock.js";
import { afterChange, type GrantChange, readGrants, writeGrantChange } from "./grants.js";
import { Ledger, type Saved } from "./ledger.js";
import { readRow, readRows } from "./reading.js";
import { dataOf, newRevision, textOf } from "./rows.js";
import { type Selection, selects } from "./selection.js";
import type { Connection, Database } from "./tables.js";

/** A list of up to the default limit is one statement, so it shows all of another run's commit or none of it. */
const MOST_ROWS_AT_ONCE = 10_001;
const BYTES_PER_READ = 100;
const BYTES_PER_WRITE = 400;

export type FirstWrite = (transaction: Transaction<object>) => Promise<unknown>;

/** Hosts and scripts get only the tag, so they can change neither the identity nor what was read. */
const units = new WeakMap<object, UnitOfWork>();

function unitFor(tag: unknown): UnitOfWork {
  const unit = units.get(tag as object);
  if (unit) return unit;
  throw new Error(
    "This run has no caller and no context: start it with run or transaction of the model engine",
  );
}

export function identityOf(tag: unknown): Identity {
  return unitFor(tag).identity;
}

/** The unit of work of the run that has this tag. */
export function unitOf(tag: unknown): UnitOfWork {
  const unit = unitFor(tag);
  if (unit.isOpen) return unit;
  throw new Error("The run that this function belongs to has ended, so it can no longer reach records");
}

/** What a save costs: its text, and the strings that it was made from. */
function bytesOf(saved: Saved | null | undefined): number {
  return saved === undefined ? 0 : BYTES_PER_WRITE + 2 * (saved?.text.length ?? 0);
}

/** One run's view of its context: the database, with its own writes on top. It holds no lock until it commits. */
export class UnitOfWork {
  /** It is also the run's tag. */
  readonly identity: Identity;
  isOpen = true;
  readonly #ledgers = new Map<string, Ledger>();
  readonly #grantChanges: GrantChange[] = [];
  #connection: Connection | undefined = undefined;
  #access: Access | undefined = undefined;
  #bytes = 0;

  constructor(
    { callerId, contextId }: Identity,
    private readonly connect: () => Promise<Connection>,
    private readonly mostBytes: number,
  ) {
    this.identity = Object.freeze({
      callerId: checkedName(callerId, "The id of the caller"),
      contextId: checkedName(contextId, "The id of the context"),
    });
    units.set(this.identity, this);
  }

  async load(model: ModelDefinition, id: number): Promise<Data> {
    (this.#access ?? (await this.#open())).demand("read", model.name, id);
    const ledger = this.#ledgerOf(model);
    const saved = ledger.written.get(id);
    if (saved) return saved.data;
    const row = saved === undefined && (await this.#read(ledger, id));
    if (!row) throw missing(model, id);
    return dataOf(model, row);
  }

  async save(model: ModelDefinition, record: Data): Promise<Data> {
    (this.#access ?? (await this.#open())).demand("write", model.name, record.id);
    const ledger = this.#ledgerOf(model);
    const text = textOf(model, record);
    const time = now();
    let id: number | undefined = record.id;
    if (id === 0)
      for (id = ledger.nextId(); !id; id = ledger.nextId()) await ledger.reserveIds(this.#database);
    else if (!ledger.knows(id)) await this.#read(ledger, id);
    const data = { ...record, id, created_at: ledger.current(id)?.created_at ?? time, updated_at: time };
    this.#write(ledger, id, { data, text });
    return data;
  }

  async delete(model: ModelDefinition, id: number): Promise<void> {
    (this.#access ?? (await this.#open())).demand("write", model.name, id);
    const ledger = this.#ledgerOf(model);
    if (!ledger.knows(id)) await this.#read(ledger, id);
    if (!ledger.current(id)) throw missing(model, id);
    this.#write(ledger, id, null);
  }

  async list(model: ModelDefinition, selection: Selection): Promise<Data[]> {
    const readable = (this.#access ?? (await this.#open())).readable(model.name);
    const ledger = this.#ledgerOf(model);
    const found: Data[] = [];
    let { after } = selection;
    let listedBytes = 0;
    while (found.length < selection.limit) {
      const limit = Math.min(selection.limit - found.length, MOST_ROWS_AT_ONCE);
      const rows = await readRows(
        this.#connection as Connection,
        ledger.shelf,
        { ...selection, after, limit },
        readable,
      );
      for (const row of rows) {
        if (ledger.written.has(row.id)) continue;
        if (!ledger.seen.has(row.id)) this.#bytes += BYTES_PER_READ;
        ledger.see(row.id, row);
        listedBytes += BYTES_PER_READ + row.data.length;
        found.push(dataOf(model, row));
      }
      this.#demandRoom(listedBytes);
      if (rows.length < limit) break;
      after = rows[rows.length - 1].id;
    }
    if (ledger.written.size === 0) return found;
    for (const saved of ledger.written.values())
      if (saved && selects(selection, saved.data)) found.push(saved.data);
    return found.sort((a, b) => a.id - b.id).slice(0, selection.limit);
  }

  async grants(): Promise<Grant[]> {
    this.#demandOwner();
    await this.#open();
    return this.#grantChanges.reduce(afterChange, await readGrants(this.#database, this.identity.contextId));
  }

  changeGrants(change: GrantChange): void {
    this.#demandOwner();
    this.#demandRoom(BYTES_PER_WRITE);
    this.#bytes += BYTES_PER_WRITE;
    this.#grantChanges.push(change);
  }

  get hasWrites(): boolean {
    return (
      this.#grantChanges.length > 0 || [...this.#ledgers.values()].some(({ written }) => written.size > 0)
    );
  }

  /** Writes everything in one transaction, with what `first` writes. With nothing to write it opens no database. */
  async commit(first?: FirstWrite): Promise<void> {
    const changed = [...this.#ledgers.keys()]
      .sort()
      .map((name) => this.#ledgers.get(name) as Ledger)
      .filter(({ written }) => written.size > 0);
    if (changed.length === 0 && this.#grantChanges.length === 0) return;
    const { database, dialect } = await this.connect();
    await database.transaction().execute(async (transaction) => {
      await first?.(transaction as unknown as Transaction<object>);
      // A grant that was revoked while the script ran must not let its writes through.
      const access = await this.#readAccess(transaction);
      for (const ledger of changed)
        await ledger.commit({ database: transaction, dialect }, access, newRevision());
      for (const change of this.#grantChanges)
        await writeGrantChange(transaction, this.identity.contextId, change);
    });
  }

  /** A function that outlives the run holds its tag, and must not keep what it read and wrote alive. */
  close(): void {
    this.isOpen = false;
    this.#ledgers.clear();
  }

  get #database(): Database {
    return (this.#connection as Connection).database;
  }

  get #isOwner(): boolean {
    return this.identity.callerId === this.identity.contextId;
  }

  async #open(): Promise<Access> {
    this.#connection ??= await this.connect();
    this.#access ??= await this.#readAccess(this.#database);
    return this.#access;
  }

  async #readAccess(database: Database): Promise<Access> {
    const { contextId, callerId } = this.identity;
    return new Access(
      this.identity,
      this.#isOwner ? undefined : await readGrants(database, contextId, callerId),
    );
  }

  #demandOwner(): void {
    if (this.#isOwner) return;
    throw new Error(
      `Access denied: only the owner of the context ${quoted(this.identity.contextId)} manages its grants`,
    );
  }

  #ledgerOf(model: ModelDefinition): Ledger {
    let ledger = this.#ledgers.get(model.name);
    if (!ledger) {
      ledger = new Ledger(this.identity.contextId, model);
      this.#ledgers.set(model.name, ledger);
    }
    return ledger;
  }

  async #read(ledger: Ledger, id: number): ReturnType<typeof readRow> {
    if (!ledger.seen.has(id)) this.#bytes += BYTES_PER_READ;
    this.#demandRoom(0);
    const row = await readRow(this.#connection as Connection, ledger.shelf, id);
    ledger.see(id, row);
    return row;
  }

  #write(ledger: Ledger, id: number, saved: Saved | null): void {
    const growth = bytesOf(saved) - bytesOf(ledger.written.get(id));
    this.#demandRoom(growth);
    this.#bytes += growth;
    ledger.written.set(id, saved);
  }

  /** The engine cannot see what a run keeps here, so it is held to the memory limit by itself. */
  #demandRoom(bytes: number): void {
    if (this.#bytes + bytes <= this.mostBytes) return;
    throw new Error(
      `The records that this run reads and writes need more than its memory limit of ${this.mostBytes} bytes. List a page at a time, or split the work among several runs`,
    );
  }
}

function missing({ name }: ModelDefinition, id: number): Error {
  return new Error(`Record not found: there is no ${name} with the id ${id}`);
}
