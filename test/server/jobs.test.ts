/* What the server adds to the jobs' contract: callers, organisations, shares and the socket. */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { sql } from "kysely";
import { openStore } from "rhaiway/store";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { dispatcherFor, LONG, newGate, PATIENTLY, reaches, SETUP, workerFor } from "../jobs/fixtures.js";
import { freePort } from "../postgres.js";
import { hasRedis, ownRedis } from "../redis.js";
import { type Client, ownSite, type Site, startSite } from "./fixture.js";

const JSON_PLEASE = { accept: "application/json" };
let site: Site;
let acme: Client;
let other: Client;

beforeAll(async () => {
  site = await startSite({ setup: SETUP, concurrency: 2 });
  acme = await site.addUser("owner@example.com", "acme");
  other = await site.addUser("other@example.com", "other");
});
afterAll(() => site.close());

async function execute(client: Client, body: object): Promise<[number, string]> {
  const response = await client.post("/execute", { timeoutMs: LONG, ...body });
  return [response.status, await response.text()];
}

async function socketWith(headers: Record<string, string>) {
  const socket = new WebSocket(`${site.url.replace("http", "ws")}/ws`, { headers });
  onTestFinished(() => socket.terminate());
  const answers: Record<string, unknown>[] = [];
  socket.on("message", (data) => answers.push(JSON.parse(String(data))));
  await once(socket, "open");
  const send = (message: object): void => socket.send(JSON.stringify({ timeoutMs: LONG, ...message }));
  return { socket, answers, send };
}

test("the output is plain text, a failure is 422, and JSON gives the details", async () => {
  const response = await acme.post("/execute", { script: '"<b>" + n', inputs: { n: 1 }, timeoutMs: LONG });
  expect([response.headers.get("content-type"), await response.text()]).toEqual([
    "text/plain; charset=utf-8",
    "<b>1",
  ]);
  expect(await execute(acme, { script: "nope" })).toEqual([
    422,
    "Variable not found: nope (line 1, position 1)",
  ]);
  const script = "print(1); [9223372036854775807, blob(1), ()]";
  expect(await (await acme.post("/execute", { script, timeoutMs: LONG }, JSON_PLEASE)).json()).toMatchObject({
    status: "completed",
    prints: ["1"],
    value: ["9223372036854775807", [0], null],
  });
});

test("the caller is the user, and the context one of their organisations", async () => {
  const script = "`${CALLER_ID} ${CONTEXT_ID}`";
  expect(await execute(acme, { script, callerId: "acme" })).toEqual([200, "owner@example.com acme"]);
  for (const contextId of ["other", "local", "owner@example.com"])
    expect(await execute(acme, { script, contextId })).toEqual([
      403,
      expect.stringContaining("not a member"),
    ]);
  await site.addUser("both@example.com", "acme", "member");
  const both = await site.addUser("both@example.com", "other", "member");
  expect(await execute(both, { script })).toEqual([400, expect.stringContaining("acme, other")]);
  await execute(acme, { script: "save_book(new_book())" });
  expect(await execute(both, { script: "list_books().len()", contextId: "acme" })).toEqual([200, "1"]);
  expect(await execute(both, { script: "list_books().len()", contextId: "other" })).toEqual([200, "0"]);
});

test("an id belongs to its organisation, whoever made it up", async () => {
  const { taskId: given } = await (await acme.post("/submit", { script: '"first"' })).json();
  for (const taskId of [given, "shared", randomUUID()]) {
    expect(await execute(acme, { script: '"first"', taskId })).toEqual([200, "first"]);
    expect(await execute(other, { script: '"theirs"', taskId })).toEqual([200, "theirs"]);
    expect(await execute(acme, { script: '"second"', taskId })).toEqual([200, "first"]);
  }
  expect(await execute(other, { script: '"theirs"', taskId: "acme/shared" })).toEqual([200, "theirs"]);
});

test("scripts that spin hold up neither requests nor another organisation's jobs", async () => {
  const jobs = await dispatcherFor(site.url, { token: acme.token, contextId: "acme" });
  const ids: string[] = [];
  while (ids.length < 6)
    ids.push(await jobs.submit({ script: "loop {}", timeoutMs: 600_000, priority: 1000 }));
  for (const id of ids.slice(0, 2)) await reaches(jobs, id, "processing");
  expect((await fetch(`${site.url}/healthz`)).status).toBe(200);
  expect(await execute(other, { script: "40 + 2", priority: -1000 })).toEqual([200, "42"]);
  const late = await acme.post("/execute", { script: "1", taskId: "late", timeoutMs: 50 });
  expect([late.status, await late.json()]).toEqual([
    504,
    { code: "timeout", taskId: "late", error: expect.stringMatching(/^The job late gave no answer.*busy$/) },
  ]);
  expect((await jobs.status(ids[2])).status).toBe("pending");
  for (const id of ids.reverse()) await jobs.cancel(id);
  await expect.poll(async () => (await jobs.status("late")).status, PATIENTLY).toMatch(/completed|error/);
});

test("an organisation's open jobs are limited, and only its own", async () => {
  const gate = newGate();
  const { answers, send } = await socketWith({ authorization: `Bearer ${acme.token}` });
  for (const id of [0, 1]) send({ id, script: gate.wait });
  for (let id = 2; id <= 10_000; id++) send({ id, script: "1" });
  await expect.poll(() => answers, PATIENTLY).toMatchObject([{ id: 10_000, code: "too-frequent" }]);
  const refused = await acme.post("/submit", { script: "1" });
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
  expect(await execute(other, { script: "1" })).toEqual([200, "1"]);
  gate.open();
  await expect.poll(() => answers.length, PATIENTLY).toBe(10_001);
  expect(answers.filter(({ status }) => status === "completed")).toHaveLength(10_000);
});

test("jobs keep their order when large ones between them are cancelled", async () => {
  const jobs = await dispatcherFor(site.url, { token: acme.token, contextId: "acme" });
  const submit = (script: string) => jobs.submit({ script, timeoutMs: LONG });
  const gates = [newGate(), newGate()];
  for (const gate of gates) await reaches(jobs, await submit(gate.wait), "processing");
  const ids: string[] = [];
  while (ids.length < 4) {
    ids.push(await submit("save_pdf(new_pdf()).id"));
    await jobs.cancel(await submit(" ".repeat(2 ** 21)));
  }
  gates[0].open();
  for (const [i, id] of ids.entries()) expect((await reaches(jobs, id, "completed")).value).toBe(i + 1);
});

test("a job runs though the answer to its insertion was lost", async () => {
  const store = await openStore(site.databaseUrl);
  const database = await store.use({ name: "test", migrations: [] });
  onTestFinished(() => store.close());
  // FAIL, unlike ABORT, reports an error and keeps the row.
  await sql`create trigger lose after insert on rhaiway_jobs when new.id = 'acme/lost'
    begin select raise(fail, 'lost'); end`.execute(database);
  expect((await acme.post("/submit", { script: "7", taskId: "lost", timeoutMs: LONG })).ok).toBe(false);
  expect(await execute(acme, { script: "8", taskId: "lost" })).toEqual([200, "7"]);
});

describe("the WebSocket", () => {
  test("answers each message under its id, when its job ends", async () => {
    const gate = newGate();
    const { socket, answers, send } = await socketWith({ authorization: `Bearer ${acme.token}` });
    send({ id: "slow", script: `${gate.wait} 1` });
    send({ id: 2, script: "nope" });
    await expect.poll(() => answers, PATIENTLY).toMatchObject([{ id: 2, status: "error" }]);
    socket.send("{");
    send({ script: "1" });
    send({ id: 3, script: "1", contextId: "other" });
    await expect.poll(() => answers.length, PATIENTLY).toBe(4);
    gate.open();
    await expect
      .poll(() => answers.slice(1), PATIENTLY)
      .toMatchObject([
        { id: null, code: "invalid", error: expect.stringContaining("not valid JSON") },
        { id: null, code: "invalid", error: "The field 'id' is missing" },
        { id: 3, code: "forbidden" },
        { id: "slow", output: "1", callerId: acme.email },
      ]);
    socket.send(" ".repeat(20 * 2 ** 20 + 1));
    expect((await once(socket, "close"))[0]).toBe(1009);
  });

  test("opens for a cookie only from the server's own pages", async () => {
    const { cookie } = await site.browser(acme);
    await expect(socketWith({})).rejects.toThrow("401");
    await expect(socketWith({ cookie })).rejects.toThrow("403");
    await expect(socketWith({ cookie, origin: "https://example.com" })).rejects.toThrow("403");
    expect((await socketWith({ cookie, origin: site.url })).socket.readyState).toBe(WebSocket.OPEN);
  });

  test("feels a lost membership and a revoked token, though another process made the change", async () => {
    const { users, organisations, tokens } = site.accounts;
    const leaver = await site.addUser("leaver@example.com", "acme", "member");
    const user = await users.find(leaver.email);
    const { socket, answers, send } = await socketWith({ authorization: `Bearer ${leaver.token}` });
    const closed = once(socket, "close");
    const sending = setInterval(() => send({ id: 1, script: "1" }), 20);
    onTestFinished(() => clearInterval(sending));
    await expect.poll(() => answers.at(-1)?.status, PATIENTLY).toBe("completed");
    await organisations.remove(user, "acme", user.id);
    await expect.poll(() => answers.at(-1)?.code, PATIENTLY).toBe("forbidden");
    await tokens.revoke(user, (await tokens.list(user))[0].id);
    expect((await closed)[0]).toBe(1008);
    expect((await leaver.fetch("/api/user")).status).toBe(401);
  });
});

test.each(["http", "ws"])("a dispatcher for %s names what is wrong, and never the token", async (scheme) => {
  const url = site.url.replace("http", scheme);
  const failures: [string, string | undefined, string][] = [
    [url, undefined, "needs a token"],
    [url, "rhw_hidden", "The token is wrong"],
    [url, "rhw_hidden\nx", "characters that no token has"],
    [url.replace("//", "//rhw_hidden@"), "x", "malformed"],
    [`${scheme}://127.0.0.1:${await freePort()}`, "rhw_hidden", "nothing is listening"],
  ];
  for (const [address, token, words] of failures) {
    const error = await dispatcherFor(address, { token }).catch((failure) => failure);
    expect(error).toMatchObject({ code: "connection", message: expect.stringContaining(words) });
    expect(error.message).not.toContain("hidden");
  }
  const jobs = await dispatcherFor(url, { token: acme.token, contextId: undefined });
  const job = await jobs.execute({ script: "let r = CONTEXT_ID;", resultVariable: "r", timeoutMs: LONG });
  expect(job.value).toBe("acme");
});

test.runIf(hasRedis)("with Redis, jobs go to the workers of the organisation's queue", async () => {
  const { url: redisUrl } = await ownRedis();
  const served = await ownSite({ redisUrl });
  const [one, two] = [await served.addUser(acme.email, "acme"), await served.addUser(other.email, "other")];
  expect(await execute(one, { script: "1", timeoutMs: 100 })).toEqual([
    504,
    expect.stringMatching(/no worker/i),
  ]);
  await one.post("/submit", { script: "save_book(new_book()).id", taskId: "book" });
  await workerFor(redisUrl, { workerId: "acme", store: served.databaseUrl });
  expect(await execute(one, { script: "", taskId: "book" })).toEqual([200, "1"]);
  expect(await execute(two, { script: "CONTEXT_ID", taskId: "book", workerId: "acme" })).toEqual([
    200,
    "other",
  ]);
  const { taskId } = await (await one.post("/submit", { script: "1" })).json();
  expect((await one.fetch(`/api/orgs/acme/jobs/${taskId}`)).status).toBe(200);
  expect((await two.fetch(`/api/orgs/other/jobs/${taskId}`)).status).toBe(404);
});
