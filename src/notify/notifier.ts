import { schedule } from "../concurrency/index.js";
import type { Store } from "../store/index.js";
import { AddressGuard, type Resolver } from "./address-guard.js";
import { type Context, type NotifyLog, TIMING, type Timing } from "./context.js";
import { Courier } from "./delivery/courier.js";
import { isWebAddress, type NewEvent } from "./event.js";
import { checkEvent } from "./event-schema.js";
import { type Figures, readFigures } from "./figures.js";
import { Foreman } from "./foreman.js";
import { type HistoryPage, type HistoryQuery, readHistory, readProjects } from "./history.js";
import { Integrations } from "./integrations/integrations.js";
import { SlackOAuth, type SlackOptions } from "./integrations/slack-oauth.js";
import { invalid, messageOf } from "./notify-error.js";
import { Outbox, type Published } from "./outbox.js";
import { Poster } from "./poster.js";
import { Preferences } from "./preferences.js";
import { pruneEvents } from "./pruning.js";
import { openSeal } from "./sealing-key.js";
import { NOTIFY_SCHEMA, type Tables } from "./tables.js";

export interface NotifierOptions {
  readonly store: Store;
  /** Seals the settings of integrations. On SQLite it is by default kept in `<database>.key`. */
  readonly key?: string | undefined;
  /** The server's public address, for links and for Slack's redirect. */
  readonly baseUrl?: string | (() => string) | undefined;
  /** Private ranges that may be dialled, such as `10.0.0.0/8`, or single addresses. */
  readonly allowPrivate?: readonly string[] | undefined;
  /** Also takes `http://localhost` and its numeric spellings. For a server that only this machine can reach. */
  readonly allowLocalhost?: boolean | undefined;
  /** @internal */
  readonly slack?: SlackOptions | undefined;
  readonly log?: NotifyLog | undefined;
  /** How long `run` keeps the history. By default 90 days, and `Infinity` keeps all. */
  readonly keepMs?: number | undefined;
  /** @internal */
  readonly timing?: Partial<Timing> | undefined;
  /** @internal */
  readonly resolve?: Resolver | undefined;
}

const HOUR_MS = 3_600_000;
const SILENT: NotifyLog = { info() {}, warn() {}, error() {} };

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
  readonly #keepMs: number;

  private constructor(context: Context, slack: SlackOptions, keepMs: number) {
    const courier = new Courier(context);
    this.#context = context;
    this.#foreman = new Foreman(context, courier);
    this.#keepMs = keepMs;
    this.integrations = new Integrations(context, courier);
    this.slack = new SlackOAuth(context, slack);
    this.preferences = new Preferences(context);
  }

  static async open(options: NotifierOptions): Promise<Notifier> {
    const { store, key, baseUrl, slack = {}, log = SILENT, keepMs = 90 * 24 * HOUR_MS } = options;
    if (typeof store?.use !== "function") throw new TypeError("A Notifier needs a 'store', from openStore");
    if (!(keepMs > 0)) throw invalid("keepMs", "The time to keep the history must be above 0");
    const baseOf = (address: string | undefined) => address && rootFrom(address, "baseUrl", "The base URL");
    const fixedBase = typeof baseUrl === "function" ? undefined : baseOf(baseUrl);
    const slackUrl = rootFrom(slack.url || "https://slack.com", "slack.url", "Slack's address");
    const guard = new AddressGuard(options);
    const timing = { ...TIMING, ...options.timing };
    const database = await store.use<Tables>(NOTIFY_SCHEMA);
    const context: Context = {
      database,
      dialect: store.dialect,
      outbox: await Outbox.open(store),
      seal: await openSeal(database, store.dialect, key),
      guard,
      poster: new Poster(guard, timing.request),
      log,
      timing,
      slackUrl,
      baseUrl: () => (typeof baseUrl === "function" ? baseOf(baseUrl()) : fixedBase),
    };
    return new Notifier(context, slack, keepMs);
  }

  /** Resolves once the event and its deliveries are stored. Whichever process has called `run` sends them. */
  async publish(event: NewEvent): Promise<Published> {
    await checkEvent(event);
    const { database, outbox } = this.#context;
    return database.transaction().execute((transaction) => outbox.publish(transaction, event));
  }

  history(query: HistoryQuery): Promise<HistoryPage> {
    return readHistory(this.#context, query);
  }

  /** The first 500 projects that have events, by name. */
  projects(organisations: readonly string[]): Promise<string[]> {
    return readProjects(this.#context.database, organisations);
  }

  /** Removes the events that arrived before a time, unless they are still to be sent, and counts them. */
  async prune(before: Date): Promise<number> {
    if (!(before instanceof Date) || Number.isNaN(before.getTime()))
      throw invalid("before", "prune takes a valid Date");
    return pruneEvents(this.#context.database, before.getTime());
  }

  /** @internal */
  figures(): Promise<Figures> {
    return readFigures(this.#context, this.#foreman.tally);
  }

  /** Delivers, listens to Forest and prunes until `signal` aborts. It outlasts failures of the database. */
  async run(signal: AbortSignal): Promise<void> {
    const { database, log } = this.#context;
    const prune = (own: AbortSignal) => pruneEvents(database, Math.floor(Date.now() - this.#keepMs), own);
    const onError = (error: unknown): "continue" => {
      log.error({ error: messageOf(error) }, "The history could not be pruned");
      return "continue";
    };
    const pruning = this.#keepMs < Date.now() ? schedule(HOUR_MS, prune, { signal, onError }) : undefined;
    await Promise.all([this.#foreman.run(signal), pruning?.done]);
  }

  /** Closes idle connections, once `run` has ended. The store stays open. */
  close(): Promise<void> {
    return this.#context.poster.close();
  }
}
