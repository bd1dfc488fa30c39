import { addAbortListener } from "node:events";
import { schedule } from "../concurrency/index.js";
import { AddressGuard } from "./address-guard.js";
import { type Context, TIMING } from "./context.js";
import { Courier } from "./delivery/courier.js";
import { isWebAddress, type NewEvent, type Published } from "./event.js";
import { checkEvent } from "./event-schema.js";
import { type Figures, readFigures } from "./figures.js";
import { Foreman } from "./foreman.js";
import { type HistoryPage, type HistoryQuery, readHistory, readProjects } from "./history.js";
import { Integrations } from "./integrations/integrations.js";
import { SlackOAuth, type SlackOptions } from "./integrations/slack-oauth.js";
import { checkOptions, type NotifierOptions } from "./notifier-options.js";
import { invalid, messageOf } from "./notify-error.js";
import { Outbox } from "./outbox.js";
import { Poster } from "./poster.js";
import { Preferences } from "./preferences.js";
import { pruneEvents } from "./pruning.js";
import { openSeal } from "./sealing-key.js";
import { NOTIFY_SCHEMA, type Tables } from "./tables.js";

const HOUR_MS = 3_600_000;

function rootFrom(address: string, field: string, what: string): string {
  if (isWebAddress(address) && !/[?#]/.test(address)) return new URL(address).href.replace(/\/+$/, "");
  throw invalid(field, `${what} must begin with https:// or http://, and have no query`);
}

/** Events in, deliveries out. Any number of processes may open one on the same database. */
export class Notifier {
  readonly integrations: Integrations;
  /** @internal */
  readonly slack: SlackOAuth;
  /** @internal */
  readonly preferences: Preferences;
  readonly #context: Context;
  readonly #foreman: Foreman;
  readonly #keepHistoryMs: number;
  readonly #closing = new AbortController();
  readonly #keeping = new Set<Promise<unknown>>();

  private constructor(context: Context, slack: SlackOptions, keepHistoryMs: number) {
    const courier = new Courier(context);
    this.#context = context;
    this.#foreman = new Foreman(context, courier);
    this.#keepHistoryMs = keepHistoryMs;
    this.integrations = new Integrations(context, courier);
    this.slack = new SlackOAuth(context, slack);
    this.preferences = new Preferences(context);
  }

  static async open(options: NotifierOptions): Promise<Notifier> {
    checkOptions(options);
    const { store, baseUrl, currentBaseUrl, slack = {}, onLog = () => {} } = options;
    const { encryptionKey = process.env.INTEGRATION_ENCRYPTION_KEY, keepHistoryMs = 90 * 24 * HOUR_MS } =
      options;
    if (!(keepHistoryMs > 0)) throw invalid("keepHistoryMs", "The time to keep the history must be above 0");
    const fixedBase = baseUrl && rootFrom(baseUrl, "baseUrl", "The base URL");
    const slackUrl = rootFrom(slack.url || "https://slack.com", "slack.url", "Slack's address");
    const guard = new AddressGuard(options);
    const timing = { ...TIMING, ...options.timing };
    const database = await store.use<Tables>(NOTIFY_SCHEMA);
    const context: Context = {
      database,
      dialect: store.dialect,
      outbox: await Outbox.open(store),
      seal: await openSeal(database, store.dialect, encryptionKey),
      guard,
      poster: new Poster(guard, timing.request),
      log: onLog,
      timing,
      slackUrl,
      baseUrl: currentBaseUrl ?? (() => fixedBase),
    };
    return new Notifier(context, slack, keepHistoryMs);
  }

  /** Resolves once the event and its deliveries are stored. Whichever process has called `keep` sends them. */
  async publish(event: NewEvent): Promise<Published> {
    await checkEvent(event);
    const { database, outbox } = this.#context;
    return database.transaction().execute((transaction) => outbox.publish(transaction, event));
  }

  history(query: HistoryQuery): Promise<HistoryPage> {
    return readHistory(this.#context, query);
  }

  /** @internal The first 500 projects that have events, by name. */
  projects(organisations: readonly string[]): Promise<string[]> {
    return readProjects(this.#context.database, organisations);
  }

  /** @internal */
  figures(): Promise<Figures> {
    return readFigures(this.#context, this.#foreman.tally);
  }

  /** Delivers, listens to Forest and prunes, until the signal aborts or it is closed. It outlasts failures of the database. */
  async keep(signal: AbortSignal): Promise<void> {
    const own = new AbortController();
    const listeners = [signal, this.#closing.signal].map((each) => addAbortListener(each, () => own.abort()));
    const keeping = Promise.all([this.#foreman.run(own.signal), this.#prune(own.signal)]);
    this.#keeping.add(keeping);
    try {
      await keeping;
    } finally {
      this.#keeping.delete(keeping);
      for (const listener of listeners) listener[Symbol.dispose]();
    }
  }

  /** Ends `keep`, and gives what is being sent 2 s. The store stays open. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled(this.#keeping);
    await this.#context.poster.close();
  }

  async #prune(signal: AbortSignal): Promise<void> {
    if (this.#keepHistoryMs >= Date.now()) return;
    const { database, log } = this.#context;
    const prune = (own: AbortSignal) =>
      pruneEvents(database, Math.floor(Date.now() - this.#keepHistoryMs), own);
    const onError = (error: unknown): "continue" => {
      log("error", "The history could not be pruned", { error: messageOf(error) });
      return "continue";
    };
    await schedule(HOUR_MS, prune, { signal, onError }).done;
  }
}
