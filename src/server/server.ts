import { setMaxListeners } from "node:events";
import { type AddressInfo, isIPv6 } from "node:net";
import { Orchestrator } from "../flows/index.js";
import { connect, type Dispatcher, hostJobs } from "../jobs/index.js";
import { Notifier } from "../notify/index.js";
import { openStore, type Store } from "../store/index.js";
import { openAccounts } from "./accounts/accounts.js";
import { appOf } from "./http/app.js";
import { Listener, securityHeaders } from "./http/listener.js";
import { JobDesk } from "./job-desk.js";
import { Metrics } from "./metrics.js";
import { type ServerOptions, settingsOf } from "./options.js";
import { Rates } from "./rate-limit.js";
import { ROUTES } from "./routes.js";
import type { Log, Services } from "./services.js";

export interface Server {
  /** Where it listens. */
  readonly url: string;
  /** The one-time link that makes the first owner, while there is no organisation. */
  readonly setupUrl: string | undefined;
  /** Resolves once the server has closed. */
  readonly done: Promise<void>;
  /** Takes nothing new, and gives the requests under way 10 s. Stored jobs and runs go on at the next start. */
  close(): Promise<void>;
}

/** Notes how to close what has just been opened. The last is closed first. */
type Defer = (close: () => Promise<unknown>) => void;

function dispatcherOf(options: ServerOptions, store: Store, log: Log): Promise<Dispatcher> {
  const { redisUrl, setup, limits, allow, concurrency } = options;
  if (redisUrl) return connect(redisUrl);
  return hostJobs({ store, setup, limits, allow, concurrency }, (message) => log("warn", message, {}));
}

function urlOf({ address, port }: AddressInfo): string {
  if (address === "0.0.0.0" || address === "::") return `http://localhost:${port}`;
  return `http://${isIPv6(address) ? `[${address}]` : address}:${port}`;
}

async function storeOf({ store }: ServerOptions, defer: Defer): Promise<Store> {
  if (typeof store === "object") return store;
  const opened = await openStore(store);
  defer(() => opened.close());
  return opened;
}

async function open(
  options: ServerOptions,
  log: Log,
  defer: Defer,
): Promise<Pick<Server, "url" | "setupUrl">> {
  const settings = settingsOf(options);
  let baseUrl = settings.baseUrl ?? "";
  const store = await storeOf(options, defer);
  const notify = await Notifier.open({
    store,
    onLog: log,
    encryptionKey: options.encryptionKey,
    currentBaseUrl: () => baseUrl,
    allowPrivate: options.allowPrivate,
    allowLocalhost: /^(localhost|127(\.\d+){3}|::1)$/i.test(settings.host),
    slack: options.slack,
    keepHistoryMs: options.keepHistoryMs,
  });
  defer(() => notify.close());
  const dispatcher = await dispatcherOf(options, store, log);
  defer(() => dispatcher.close());
  const flows = new Orchestrator({ dispatcher, store, onLog: log });
  defer(() => flows.close());
  const accounts = await openAccounts(store, async (contextId) => {
    const within = flows.within({ contextId, callerId: contextId });
    return (await within.list({ limit: 1 })).length > 0 || (await within.deployments()).length > 0;
  });

  const stopping = new AbortController();
  // Each WebSocket and live page listens.
  setMaxListeners(0, stopping.signal);
  const metrics = new Metrics();
  const jobs = new JobDesk(dispatcher, options.redisUrl !== undefined, (status) => metrics.countJob(status));
  const services: Services = {
    ...{ accounts, jobs, flows, notify, metrics, log, stopping: stopping.signal },
    rates: new Rates(options.rateLimit),
    get baseUrl() {
      return baseUrl;
    },
  };
  const listener = new Listener(
    appOf(ROUTES, services, Boolean(options.trustProxy)).fetch,
    securityHeaders(notify.slack.origins.join(" ")),
  );
  const url = urlOf(await listener.listen(settings.host, settings.port));
  baseUrl ||= url;
  const background = [flows.keep(stopping.signal), notify.keep(stopping.signal)].map((work) =>
    work.catch((error: Error) =>
      log("error", `Background work has ended: ${error.message}`, { stack: error.stack }),
    ),
  );
  defer(() => {
    stopping.abort();
    return Promise.all([listener.close(), ...background]);
  });
  const secret = await accounts.setUp.offer();
  log("info", "Listening", { url, database: store.dialect, jobs: options.redisUrl ? "redis" : "threads" });
  return { url, setupUrl: secret && `${baseUrl}/setup/${secret}` };
}

/** Serves the API and the pages, keeps flows moving and sends notifications, until it is closed. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { signal, onLog: log = () => {} } = options;
  signal?.throwIfAborted();
  const closers: (() => Promise<unknown>)[] = [];
  const closeAll = async (): Promise<void> => {
    for (const close of closers) await close().catch((error: Error) => log("warn", error.message, {}));
  };
  const addresses = await open(options, log, (close) => closers.unshift(close)).catch(async (error) => {
    await closeAll();
    throw error;
  });

  let stop = (): void => {};
  const done = new Promise<void>((resolve) => {
    stop = resolve;
  }).then(async () => {
    signal?.removeEventListener("abort", stop);
    log("info", "Stopping", {});
    await closeAll();
    log("info", "Stopped", {});
  });
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  return {
    ...addresses,
    done,
    close() {
      stop();
      return done;
    },
  };
}
