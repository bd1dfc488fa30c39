import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "rhaiway/store";
import { onTestFinished } from "vitest";
import { Admin, openAccounts, type ServerOptions, startServer } from "../../dist/server.js";
import { BINARY, type Surroundings, start } from "../cli/binary.js";

export const PASSWORD = "correct horse battery";
export const KEY = "a key for tests, of more than 32 characters";

/** A user's program. It follows no redirect. */
export interface Client {
  readonly email: string;
  readonly password: string;
  readonly token: string;
  fetch(path: string, init?: RequestInit): Promise<Response>;
  post(path: string, json?: unknown, headers?: Record<string, string>): Promise<Response>;
}

export function clientOf(url: string, email: string, token: string): Client {
  const ask: Client["fetch"] = (path, init) =>
    fetch(url + path, {
      redirect: "manual",
      ...init,
      headers: { authorization: `Bearer ${token}`, ...init?.headers },
    });
  const post: Client["post"] = (path, json = {}, headers = {}) =>
    ask(path, {
      method: "POST",
      body: JSON.stringify(json),
      headers: { "content-type": "application/json", ...headers },
    });
  return { email, password: PASSWORD, token, fetch: ask, post };
}

/** Makes the user and the organisation if need be, as `rhaiway admin` does, and gives a new token. */
export async function addUserTo(databaseUrl: string, email: string, organisation: string, role = "owner") {
  const store = await openStore(databaseUrl);
  try {
    const admin = await Admin.open(store);
    await admin.addUser({ email, organisation, role }, async () => PASSWORD);
    return (await admin.newToken(email, "Tests")) as string;
  } finally {
    await store.close();
  }
}

/** Keeps cookies, follows no redirect, and sends forms with their CSRF token. */
export class Browser {
  readonly cookies = new Map<string, string>();

  constructor(private readonly url: string) {}

  get cookie(): string {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  async fetch(path: string, init?: RequestInit): Promise<Response> {
    const headers = { accept: "text/html", cookie: this.cookie, ...init?.headers };
    const response = await fetch(this.url + path, { redirect: "manual", ...init, headers });
    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(";")[0].split("=");
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  get(path: string): Promise<Response> {
    return this.fetch(path);
  }

  async csrfToken(): Promise<string> {
    for (const path of ["/account", "/sign-in"]) {
      const token = /name="csrf" value="([^"]+)"/.exec(await (await this.get(path)).text())?.[1];
      if (token) return token;
    }
    throw new Error("No page has a CSRF token");
  }

  async post(path: string, fields: Record<string, string> | string[][] = {}): Promise<Response> {
    const body = new URLSearchParams(fields);
    if (!body.has("csrf")) body.set("csrf", await this.csrfToken());
    return this.fetch(path, { method: "POST", body });
  }
}

export async function browserAt(url: string, user?: Pick<Client, "email" | "password">): Promise<Browser> {
  const browser = new Browser(url);
  const response = user && (await browser.post("/sign-in", { email: user.email, password: user.password }));
  if (response && response.status !== 303) throw new Error(`Signing in gave ${response.status}`);
  return browser;
}

export type Site = Awaited<ReturnType<typeof startSite>>;

/** A server in this process, on a port and by default a database of its own. */
export async function startSite(options: ServerOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-server-"));
  const databaseUrl = (options.store as string | undefined) ?? `sqlite:${join(folder, "rhaiway.db")}`;
  const lines: string[] = [];
  const server = await startServer({
    port: 0,
    onLog: (level, msg, fields) => lines.push(JSON.stringify({ level, ...fields, msg })),
    ...(databaseUrl.startsWith("postgres") && { encryptionKey: KEY }),
    ...options,
    store: databaseUrl,
  });
  const { url, setupUrl } = server;
  const store = await openStore(databaseUrl);
  return {
    url,
    setupUrl,
    databaseUrl,
    /** As another process has them. The server notices a change within a tenth of a second. */
    accounts: await openAccounts(store),
    log: () => lines.join("\n"),
    browser: (user?: Pick<Client, "email" | "password">) => browserAt(url, user),
    addUser: async (email: string, organisation: string, role = "owner") =>
      clientOf(url, email, await addUserTo(databaseUrl, email, organisation, role)),
    async close() {
      await server.close();
      await store.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** One that lasts as long as the test. */
export async function ownSite(options?: ServerOptions): Promise<Site> {
  const site = await startSite(options);
  onTestFinished(() => site.close());
  return site;
}

/** `rhaiway serve` on a free port, once it is listening. It is killed with the test. */
export async function serveProcess(flags: readonly string[], surroundings: Surroundings) {
  const words = [process.execPath, BINARY, "serve", "--port", "0", ...flags];
  const child: ChildProcessWithoutNullStreams = start(words, surroundings);
  let stdout = "";
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const url = await new Promise<string>((resolve, reject) => {
    child.on("close", () => reject(new Error(`The server ended:\n${log}`)));
    child.stdout.on("data", (chunk) => {
      stdout += chunk;
      const found = /listening on (\S+)\n/.exec(stdout);
      if (found) resolve(found[1]);
    });
  });
  return { child, url, setupUrl: /owner at (\S+)/.exec(stdout)?.[1], stdout: () => stdout, log: () => log };
}
