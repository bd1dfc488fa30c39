import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { onTestFinished } from "vitest";
import { type NewEvent, Notifier, type NotifierOptions } from "../../src/notify/index.js";
import { NOTIFY_SCHEMA, type Tables } from "../../src/notify/tables.js";
import { openStore } from "../../src/store/index.js";
import { type Certificate, until } from "./loopback.js";

export const KEY = "a key that is long enough for the tests";
export const BASE_URL = "https://rhaiway.test";
const QUICK = { retries: [20, 40, 60], poll: 20, firstReconnect: 20, lastReconnect: 160, slackPause: 0 };

/** Closes a stand-in when the test ends. */
export async function own<Server extends { close(): Promise<void> }>(
  starting: Promise<Server>,
): Promise<Server> {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-notify-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A notifier with short waits, on a store of its own. It does not run until `start`, and resolves no name. */
export async function openNotifier(url = "sqlite::memory:", options: Partial<NotifierOptions> = {}) {
  const store = await own(openStore(url));
  const logs: Record<string, unknown>[] = [];
  const notifier = await own(
    Notifier.open({
      store,
      encryptionKey: KEY,
      baseUrl: BASE_URL,
      allowLocalhost: true,
      resolve: () => Promise.reject(Object.assign(new Error("No such host"), { code: "ENOTFOUND" })),
      onLog: (_, message, fields) => logs.push({ ...fields, message }),
      ...options,
      timing: { ...QUICK, ...options.timing },
    }),
  );
  const database = await store.use<Tables>(NOTIFY_SCHEMA);
  const { integrations } = notifier;
  return {
    notifier,
    integrations,
    store,
    database,
    logs,
    /** The result stops it. */
    start(): () => Promise<void> {
      const controller = new AbortController();
      const running = notifier.keep(controller.signal);
      const stop = () => {
        controller.abort();
        return running;
      };
      onTestFinished(stop);
      return stop;
    },
    publish: (event: Partial<NewEvent> = {}) =>
      notifier.publish({ event: "release_succeeded", organisation: "acme", title: "Shipped", ...event }),
    webhook: async (url: string, name = "hook") =>
      (await integrations.addWebhook("acme", { name, url })).integration.id,
    /** Waits until nothing is pending. */
    drained: () => until(async () => (await notifier.figures()).pending === 0),
    deliveries: async (id: string) =>
      (await integrations.deliveries("acme", id, { pageSize: 200 })).deliveries,
    /** Every row of every table, as text. */
    async dump(): Promise<string> {
      const rows = [];
      for (const { name } of await database.introspection.getTables())
        rows.push((await sql`select * from ${sql.table(name)}`.execute(database)).rows);
      return JSON.stringify(rows);
    },
  };
}

export type Setup = Awaited<ReturnType<typeof openNotifier>>;

/** Self-signed, for `service.test`. */
export function makeCertificate(): Certificate & { readonly file: string } {
  const [keyFile, file] = ["key.pem", "cert.pem"].map((name) => join(scratchFolder(), name));
  const kind = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const names = ["-subj", "/CN=service.test", "-addext", "subjectAltName=DNS:service.test"];
  execFileSync("openssl", [...kind, ...names, "-keyout", keyFile, "-out", file], { stdio: "ignore" });
  return { key: readFileSync(keyFile, "utf8"), cert: readFileSync(file, "utf8"), file };
}
