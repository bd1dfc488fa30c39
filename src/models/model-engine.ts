import {
  type Capture,
  Engine,
  type EvalOptions,
  type Limits,
  RhaiError,
  type Script,
} from "../engine/index.js";
import { openStore, type Store } from "../store/index.js";
import { Catalog } from "./bindings/catalog.js";
import { withPlainRecords } from "./bindings/plain-records.js";
import type { ModelDefinition } from "./definitions/definition.js";
import { validateDefinition } from "./definitions/validation.js";
import { type Domain, modelsOf } from "./domains/index.js";
import { referenceOf } from "./reference.js";
import type { Identity } from "./storage/access.js";
import { exportLines } from "./storage/export.js";
import { importLines } from "./storage/import.js";
import { type Connection, connect } from "./storage/tables.js";
import { type FirstWrite, UnitOfWork } from "./storage/unit-of-work.js";

const LIMITS: Partial<Limits> = {
  exprDepth: 128,
  stringSize: 10 * 2 ** 20,
  arraySize: 10_000,
  mapSize: 10_000,
};
const OPTIONS = ["store", "domains", "limits", "engine"];

export interface ModelEngineOptions {
  /** An open store, or the address of one to open at the first read or write. By default, that of `openStore`. */
  readonly store?: Store | string;
  /** The built-in models to offer. By default, all. */
  readonly domains?: readonly Domain[];
  readonly limits?: Partial<Limits>;
  /** An engine to add the models to, in place of a new one. It keeps its own limits. */
  readonly engine?: Engine;
}

export interface ModelRunOptions extends Identity, Omit<EvalOptions, "tag"> {
  /** @internal Called when the run turns to the database. */
  readonly onConnect?: (store: Store) => void;
  /**
   * @internal Called before the transaction of a run that has written, and of no other. The function that it gives
   * begins that transaction: what it writes commits with the records, and if it throws, nothing does.
   */
  readonly beforeWrite?: (store: Store, result: Capture) => Promise<FirstWrite | undefined>;
}

/** An engine whose scripts make, save and find records. */
export class ModelEngine {
  readonly #catalog: Catalog;
  readonly #given: Store | string | undefined;
  #opened: Store | undefined = undefined;
  #connection: Promise<Connection> | undefined = undefined;

  /** @internal */
  constructor(
    readonly engine: Engine,
    store: Store | string | undefined,
  ) {
    this.#catalog = new Catalog(engine);
    this.#given = store;
  }

  /** @internal Every model that scripts can use. */
  get definitions(): ModelDefinition[] {
    return [...this.#catalog.models.values()];
  }

  /** Offers more models to scripts. */
  add(...models: readonly ModelDefinition[]): this {
    for (const model of models) validateDefinition(model);
    this.#catalog.add(models);
    return this;
  }

  /** Runs a script, and commits its writes if it succeeds. A failure, of the commit too, is in the result. */
  async run(script: Script | string, options: ModelRunOptions): Promise<Capture> {
    const { callerId, contextId, onConnect, beforeWrite, ...others } = { ...options };
    const unit = this.#begin({ callerId, contextId }, onConnect);
    const captured = await this.engine.captureAsync(script, { ...others, tag: unit.identity });
    try {
      if (captured.status === "error") return captured;
      const result = { ...captured, value: withPlainRecords(captured.value) };
      await unit.commit(unit.hasWrites ? await beforeWrite?.(await this.store(), result) : undefined);
      return result;
    } catch (cause) {
      const error = new RhaiError(cause instanceof Error ? cause.message : String(cause), { cause });
      return { status: "error", error, output: "", prints: captured.prints };
    } finally {
      unit.close();
    }
  }

  /** Commits together all that the engine runs with `tag`, unless `work` throws. */
  async transaction<T>(identity: Identity, work: (tag: Identity) => Promise<T>): Promise<T> {
    const unit = this.#begin(identity);
    try {
      const result = await work(unit.identity);
      await unit.commit();
      return result;
    } finally {
      unit.close();
    }
  }

  /** The records and grants of every context, as lines of JSON. On SQLite, this store's runs wait until it ends. */
  async *export(): AsyncGenerator<string> {
    yield* exportLines((await this.connection()).database);
  }

  /** Adds all the lines of an export, or throws an `ImportError` and adds none. It gives the number of records. */
  async import(
    lines: AsyncIterable<string> | Iterable<string>,
    { replace = false }: { readonly replace?: boolean } = {},
  ): Promise<number> {
    const each = typeof lines === "string" ? lines.split("\n") : lines;
    return importLines(await this.connection(), this.#catalog.models, each, replace);
  }

  /** The fields and methods of every model, in Markdown. */
  reference(): string {
    return referenceOf(this.definitions);
  }

  /** Closes the store, if it was opened here from an address. */
  async close(): Promise<void> {
    await this.#connection?.catch(() => {});
    const opened = this.#opened;
    this.#connection = this.#opened = undefined;
    await opened?.close();
  }

  /** @internal A failure is not remembered, since the database may be back for the next run. */
  connection(): Promise<Connection> {
    this.#connection ??= this.#connect().catch((error) => {
      this.#connection = undefined;
      throw error;
    });
    return this.#connection;
  }

  async #connect(): Promise<Connection> {
    if (typeof this.#given === "object") return connect(this.#given);
    this.#opened ??= await openStore(this.#given);
    return connect(this.#opened);
  }

  /** @internal */
  async store(): Promise<Store> {
    await this.connection();
    return this.#opened ?? (this.#given as Store);
  }

  #begin(identity: Identity, onConnect?: ModelRunOptions["onConnect"]): UnitOfWork {
    const connection = async (): Promise<Connection> => {
      onConnect?.(await this.store());
      return this.connection();
    };
    return new UnitOfWork(identity, connection, this.engine.limits.memoryBytes);
  }
}

export async function createModelEngine(options: ModelEngineOptions = {}): Promise<ModelEngine> {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new TypeError(`Unknown option '${unknown}'. There are ${OPTIONS.join(", ")}`);
  const { store, domains, limits, engine } = options;
  if (engine && limits) throw new TypeError("Give either `engine` or `limits`: an engine has its own");
  if (store !== undefined && typeof store !== "string" && typeof store?.use !== "function")
    throw new TypeError("The option 'store' must be an address, or a store from `await openStore(…)`");
  const models = new ModelEngine(engine ?? new Engine({ limits: { ...LIMITS, ...limits } }), store);
  models.add(...modelsOf(domains));
  if (typeof store === "object") await models.connection();
  return models;
}
