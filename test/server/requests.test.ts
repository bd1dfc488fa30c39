/* Bad requests get a 4xx that names the cause, and secrets stay where they were sent. */
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROUTES, startServer } from "../../dist/server.js";
import { dispatcherFor, LONG, PATIENTLY } from "../jobs/fixtures.js";
import { hasPostgres, startPostgres } from "../postgres.js";
import { type Client, clientOf, ownSite, type Site, startSite } from "./fixture.js";

let site: Site;
let owner: Client;

beforeAll(async () => {
  site = await startSite();
  owner = await site.addUser("owner@example.com", "acme");
});
afterAll(() => site.close());

/** For what `fetch` will not send. The body goes in chunks, with no length declared. */
async function raw(path: string, headers: Record<string, string>, body: string): Promise<[unknown, string]> {
  const sent = request(site.url + path, {
    method: "POST",
    headers: { authorization: `Bearer ${owner.token}`, ...headers },
  });
  sent.on("error", () => {}).write(body);
  const [reply] = (await once(sent.end(), "response")) as IncomingMessage[];
  return [reply.statusCode, await text(reply)];
}

const job = (more: object): string => JSON.stringify({ script: "1", ...more });

test.each<[string, string | Uint8Array, number]>([
  ["The field 'script' is missing", "", 400],
  ["not valid JSON", '{"script": "1",}', 400],
  ["The body must be an object", "[]", 400],
  ["The body must be an object", "null", 400],
  ["not UTF-8", new Uint8Array([0x22, 0xff, 0x22]), 400],
  ["'script' must be text", job({ script: 1 }), 400],
  ["unknown field 'scriptPath'", job({ scriptPath: "package.json" }), 400],
  ["'inputs' must be an object", job({ inputs: [] }), 400],
  ["unknown field 'context_id'. Did you mean 'contextId'?", job({ context_id: "acme" }), 400],
  ["unknown field 'zzz'. There are script, contextId,", job({ zzz: 1 }), 400],
  ["'script' is missing", job({ script: null }), 400],
  ["'contextId' must not be empty", job({ contextId: "" }), 400],
  ["'contextId' must be at most 256 characters long", job({ contextId: "x".repeat(257) }), 400],
  ["'priority' must be at least -1000", job({ priority: -1001 }), 400],
  ["'timeoutMs' must be above 0", job({ timeoutMs: 0 }), 400],
  ["at most 24 days", job({ timeoutMs: 1e18 }), 400],
  ["'taskId' must be text that a path can hold", job({ taskId: ".." }), 400],
  ["does not mark a typed value", job({ typedInputs: { x: { $nope: "" } } }), 400],
  ["nests more than", `{"script":"1","inputs":{"x":${"[".repeat(100_000)}${"]".repeat(100_000)}}}`, 400],
  ["where the limit is 2 MiB", job({ script: " ".repeat(2 ** 21 + 1) }), 413],
  ["the limit is 20 MiB", " ".repeat(20 * 2 ** 20 + 1), 413],
])("a job is refused: %s", async (words, body, status) => {
  for (const path of ["/execute", "/submit"]) {
    const response = await owner.fetch(path, { method: "POST", body });
    expect([response.status, (await response.json()).error]).toEqual([
      status,
      expect.stringContaining(words),
    ]);
  }
});

test("a body may have a byte-order mark, any content type, nulls, and a slash after its path", async () => {
  const body = `\ufeff${job({ contextId: null, inputs: null, timeoutMs: LONG })}`;
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  expect(await raw("/execute/", headers, body)).toEqual([200, "1"]);
});

test.each([
  ["9007199254740993", "9007199254740993"],
  ["[-9223372036854775808, 9223372036854775807]", "[-9223372036854775808, 9223372036854775807]"],
  ["9223372036854775808", "9.223372036854776e18"],
  ["[5, 5.0, 5.5, 5e0, -0.0, 0.05]", "[5, 5.0, 5.5, 5.0, -0.0, 0.05]"],
  ['{"__proto__": 1.0, "b": {"c": [2.0]}, "b": 3.0}', '#{"__proto__": 1.0, "b": 3.0}'],
  [String.raw`["1.0", "\" 2.0 \\", 3.0]`, String.raw`["1.0", "\" 2.0 \\", 3.0]`],
])("the input %s keeps its digits and its types", async (json, output) => {
  const body = `{"script": "n", "inputs": {"n": ${json}}, "timeoutMs": ${LONG}.0}`;
  expect(await raw("/execute", {}, body)).toEqual([200, output]);
});

test("a body is limited though it declares no length, and must not be compressed", async () => {
  expect(await raw("/api/orgs/acme/events", {}, " ".repeat(2 ** 18 + 1))).toEqual([
    413,
    expect.stringContaining("256 KiB"),
  ]);
  expect(await raw("/execute", { "content-encoding": "gzip" }, "x")).toEqual([
    415,
    expect.stringContaining("compressed"),
  ]);
});

test("a user's unfinished bodies are limited together, until they are given up", async () => {
  const headers = { authorization: `Bearer ${owner.token}` };
  const uploads = Array.from({ length: 7 }, () => request(`${site.url}/submit`, { method: "POST", headers }));
  const part = Buffer.alloc(19 * 2 ** 20, " ");
  for (const upload of uploads) upload.on("error", () => {}).write(part);
  const [reply] = await Promise.race(uploads.map((upload) => once(upload, "response")));
  expect([reply.statusCode, await text(reply)]).toEqual([429, expect.stringContaining("128 MiB")]);
  for (const upload of uploads) upload.destroy();
  const whole = async () => (await owner.fetch("/submit", { method: "POST", body: part + job({}) })).status;
  await expect.poll(whole, PATIENTLY).toBe(202);
});

test("a token that is revoked while its body trickles in runs nothing", async () => {
  const { users, tokens } = site.accounts;
  const slow = await site.addUser("slow@example.com", "acme", "member");
  const user = await users.find(slow.email);
  const headers = { authorization: `Bearer ${slow.token}` };
  const upload = request(`${site.url}/execute`, { method: "POST", headers });
  const answered = once(upload, "response");
  upload.write(" ");
  await expect.poll(async () => (await tokens.list(user))[0].lastUsedAt, PATIENTLY).not.toBeNull();
  await tokens.revoke(user, (await tokens.list(user))[0].id);
  await sleep(150);
  upload.end(job({}));
  expect((await answered)[0].resume().statusCode).toBe(401);
});

test("an offer of HTTP/2 is declined, and the request is answered", async () => {
  const offer = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
  for (let count = 0; count < 20; count++)
    expect(await raw("/execute", offer, job({ timeoutMs: LONG }))).toEqual([200, "1"]);
});

test("a wrong address or method is told apart", async () => {
  const wrong = await owner.fetch("/api/orgs/acme/flows/x", { method: "PUT" });
  expect([wrong.status, wrong.headers.get("allow")]).toEqual([405, "GET, DELETE"]);
  expect(await (await owner.fetch("/api/nowhere")).json()).toMatchObject({ code: "not-found" });
  expect((await owner.fetch("/assets/..%2Frhaiway.cjs")).status).toBe(404);
  expect((await owner.fetch("/ws")).status).toBe(426);
});

test("no parameter or body makes a route of the API fail", async () => {
  const routes = ROUTES.filter(({ kind }) => kind === "api");
  const odd = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("\0", "'", "%", "__proto__", "x".repeat(3000)),
  );
  const names = [
    "script",
    "inputs",
    "typedInputs",
    "taskId",
    "name",
    "steps",
    "event",
    "title",
    "release",
    "from",
    "comment",
  ];
  const body = fc.dictionary(fc.constantFrom(...names), fc.oneof(odd, fc.jsonValue()), { maxKeys: 3 });
  const holds = async ({ method, path }: (typeof routes)[number], word: string, json: object) => {
    const asked = path.replace(":org", "acme").replace(/:\w+/g, () => encodeURIComponent(word));
    const query =
      method === "GET" ? `?page_token=${encodeURIComponent(word.slice(0, 20).toWellFormed())}` : "";
    const response = await owner.fetch(asked + query, {
      method,
      body: method === "POST" ? JSON.stringify(json) : null,
    });
    expect(response.status, await response.text()).toBeLessThan(500);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...routes), odd, body, holds), { seed: 1, numRuns: 400 });
});

test("no parameter or field makes a page fail", async () => {
  const visitor = await site.addUser("visitor@example.com", "pages");
  await visitor.post("/api/orgs/pages/flows", {
    name: "gate",
    steps: { ask: { approval: { message: "Go?" } } },
  });
  const run = await (await visitor.post("/api/orgs/pages/flows/gate/runs")).json();
  // Those of integrations would dial what they are given.
  const routes = ROUTES.filter(({ kind, path }) => kind === "page" && !/integrations|forest/.test(path));
  const odd = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("", "\0", "%", "__proto__", "constructor"),
  );
  const names = [
    "email",
    "name",
    "next",
    "role",
    "organisation",
    "project",
    "flow",
    "from",
    "comment",
    "events",
  ];
  const more = ["signature", "input.__proto__", "__proto__", "done", "page", "page_token", "status"];
  const fields = fc.array(fc.tuple(fc.constantFrom(...names, ...more), odd), { maxLength: 4 });
  const holds = async ({ method, path }: (typeof routes)[number], word: string, pairs: string[][]) => {
    const asked = path
      .replace(":org", "pages")
      .replace("runs/:id", `runs/${run.id}`)
      .replace(/:\w+/g, () => encodeURIComponent(word));
    const form = new URLSearchParams(pairs);
    const response = await visitor.fetch(`${asked}?${form}`, {
      method,
      body: method === "POST" ? form : null,
    });
    await response.text();
    expect(response.status, site.log().slice(-2000)).toBeLessThan(500);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...routes), odd, fields, holds), {
    seed: 1,
    numRuns: 500,
  });
});

test("too many requests get 429, for that user or address alone", async () => {
  const limited = await ownSite({ rateLimit: 3 });
  const [one, two] = [
    await limited.addUser("one@example.com", "acme"),
    await limited.addUser("two@example.com", "acme"),
  ];
  // To connect takes two requests.
  const socket = await dispatcherFor(limited.url.replace("http", "ws"), {
    token: one.token,
    contextId: "acme",
  });
  const script = { script: "1", timeoutMs: LONG };
  expect((await socket.execute(script)).value).toBe(1);
  await expect(socket.execute(script)).rejects.toThrow("3 a minute");
  expect((await one.post("/execute", script)).status).toBe(429);
  const refused = await one.fetch("/api/user");
  expect([refused.status, (await refused.json()).error]).toEqual([
    429,
    expect.stringContaining("3 a minute"),
  ]);
  expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await two.fetch("/api/user")).status).toBe(200);

  const guessToken = async () => (await clientOf(limited.url, "", "rhw_guess").post("/execute")).status;
  for (const status of [401, 401, 401, 429]) expect(await guessToken()).toBe(status);
});

test("behind a proxy, attempts to sign in are counted by the address that it saw", async () => {
  const limited = await ownSite({ trustProxy: true });
  await limited.addUser(owner.email, "acme");
  const browser = await limited.browser();
  const body = new URLSearchParams({
    csrf: await browser.csrfToken(),
    email: owner.email,
    password: "x".repeat(200),
  });
  const guess = async (forwarded: string) =>
    (await browser.fetch("/sign-in", { method: "POST", body, headers: { "x-forwarded-for": forwarded } }))
      .status;
  for (let count = 0; count < 5; count++) expect(await guess(`198.51.100.${count}, 192.0.2.1`)).toBe(401);
  expect([await guess("192.0.2.1"), await guess("192.0.2.2")]).toEqual([429, 401]);
});

test("behind HTTPS, the cookies are secure and bound to the host", async () => {
  const secure = await ownSite({ baseUrl: "https://rhaiway.example.com/" });
  expect(secure.setupUrl).toMatch(/^https:\/\/rhaiway\.example\.com\/setup\/[\w-]{43}$/);
  const { email, password } = await secure.addUser("owner@example.com", "acme");
  const browser = await secure.browser();
  const [cookie] = (await browser.post("/sign-in", { email, password })).headers.getSetCookie();
  expect(cookie).toMatch(/^__Host-rhaiway_session=.*HttpOnly; Secure; SameSite=Lax$/);
  expect((await browser.get("/api/user")).status).toBe(200);
});

test("no password, token, cookie or link reaches the log or the database's files", async () => {
  const fresh = await ownSite();
  const link = new URL(fresh.setupUrl as string).pathname;
  await fetch(fresh.url + link);
  const client = await fresh.addUser("owner@example.com", "acme");
  const browser = await fresh.browser(client);
  const { users, invitations } = fresh.accounts;
  const invitation = await invitations.create(await users.find(client.email), "acme", { role: "member" });
  await browser.get(`/invitations/${invitation}`);
  await browser.get(`/invitations/${invitation}/mistyped?token=${client.token}`);
  await (await fresh.browser()).post("/sign-in", { email: client.password, password: client.password });
  const malformed = await client.fetch("/execute", { method: "POST", body: `{"inputs": ${client.token}}` });
  const folder = dirname(fresh.databaseUrl.slice("sqlite:".length));
  const dump = readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), "latin1"))
    .join();
  expect([dump.includes(client.email), fresh.log().includes('"route":"/invitations/')]).toEqual([true, true]);
  const seen = dump + fresh.log() + (await malformed.text()) + (await (await browser.get("/account")).text());
  for (const secret of [
    client.password,
    client.token,
    invitation,
    link.slice(-43),
    ...browser.cookies.values(),
  ])
    expect(seen.includes(secret.slice(0, 10)), secret).toBe(false);
});

test.runIf(hasPostgres)(
  "without its database the server says 503, and does not say where that is",
  async () => {
    const postgres = await startPostgres();
    const store = await postgres.createDatabase();
    const served = await ownSite({ store });
    const client = await served.addUser("owner@example.com", "acme");
    expect((await fetch(`${served.url}/healthz`)).status).toBe(200);
    await postgres.stop();
    for (const response of [
      await fetch(`${served.url}/healthz`),
      await client.post("/submit", { script: "1" }),
    ])
      expect([response.status, await response.text()]).toEqual([
        503,
        expect.not.stringContaining("127.0.0.1"),
      ]);
    expect(served.log()).toContain(new URL(store).host);
  },
);

test.each<[object, string]>([
  [{ prot: 0 }, "Unknown option 'prot'"],
  [{ port: 70_000 }, "0 to 65535"],
  [{ host: "" }, "The host"],
  [{ baseUrl: "https://example.com/rhaiway" }, "no path"],
  [{ redisUrl: "local:" }, "redis://"],
  [{ redisUrl: "redis://127.0.0.1", concurrency: 2 }, "Give 'concurrency' to startWorker"],
  [{}, "in memory"],
])("a wrong option stops the start: %j", async (options, words) => {
  await expect(startServer({ port: 0, store: "sqlite::memory:", ...options })).rejects.toThrow(words);
});
