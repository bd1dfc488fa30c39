import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../programs.js";
import { type Browser, type Client, type Site, startSite } from "./fixture.js";
import { open, type Shown, submit, untilShown } from "./pages-reading.js";

const openssl = findProgram({ names: ["openssl"], debianPackage: "openssl" });

let site: Site;
let client: Client;
let member: Browser;

beforeAll(async () => {
  site = await startSite();
  await site.addUser("owner@example.com", "acme");
  client = await site.addUser("member@example.com", "acme", "member");
  member = await site.browser(client);
});
afterAll(() => site.close());

function deploy(flow: object): Promise<Shown> {
  return submit(member, "/orgs/acme/deploy", { flow: JSON.stringify(flow) });
}

/** The page of a new run, once it says something. */
async function run(flow: object, words: string): Promise<Shown> {
  const { path } = await submit(member, (await deploy(flow)).addresses(/\/start$/)[0]);
  return untilShown(member, path, words);
}

function gate(name: string, approval: object = {}): object {
  const steps = {
    ask: { approval: { message: "Go?", ...approval } },
    after: { depends_on: ["ask"], script: "deps.ask" },
  };
  return { name, steps };
}

describe("deploying", () => {
  test("a bad flow comes back as it was typed, with the place underlined", async () => {
    const flow =
      "\nname: bad\nsteps:\n  build: { script: '1' }\n  ship: { script: '2', depends_on: [biuld] }\n";
    const refused = await submit(member, "/orgs/acme/deploy", { flow: flow.replaceAll("\n", "\r\n") });
    expect([refused.status, refused.valueOf("flow")]).toEqual([400, flow.replaceAll("\n", "\r\n")]);
    expect(refused.text).toMatch(/Did you mean 'build'\? --> line 5, column 37 .* \^{5}/);
  });

  test("the overview shows a schedule, until its flow is deleted", async () => {
    const schedule = { cron: "0 6 1 1 *", timezone: "Europe/Copenhagen" };
    const flow = await deploy({ name: "new year é", schedule, steps: { one: { script: "1" } } });
    expect((await open(member, "/orgs/acme")).textOf("flows")).toMatch(
      /new year é scheduled 0 6 1 1 \* in Europe\/Copenhagen next run 1 Jan \d+, 05:00 UTC/,
    );
    const overview = await submit(member, flow.addresses(/\/delete$/)[0]);
    expect([overview.path, overview.text]).toEqual([
      "/orgs/acme?done=flow-deleted",
      expect.not.stringContaining("new year"),
    ]);
  });
});

test("inputs are read by their types, and a wrong one is named beside its field", async () => {
  const inputs = {
    csrf: { required: true },
    count: { default: 1 },
    ratio: { type: "float" },
    dry: { default: false },
    hosts: { default: ["a"] },
  };
  await deploy({ name: "typed", inputs, steps: { echo: { script: "[csrf, count, ratio, dry, hosts]" } } });
  const start = (fields: Record<string, string>) => submit(member, "/orgs/acme/flows/typed/start", fields);
  expect((await start({ "input.csrf": "" })).fault).toEqual(["input.csrf", "The input 'csrf' is required."]);
  const given = { "input.csrf": "007", "input.ratio": "2", "input.dry": "true", "input.hosts": "" };
  const refused = await start({ ...given, "input.count": "many" });
  expect(refused.fault).toEqual(["input.count", expect.stringContaining("must be a whole number")]);
  expect([refused.valueOf("input.csrf"), refused.valueOf("input.count")]).toEqual(["007", "many"]);
  expect(refused.html).toContain('<option value="true" selected="">');
  expect((await start({ ...given, "input.cuont": "2" })).text).toContain("Did you mean 'count'?");
  const { path } = await start({ ...given, "input.count": "9007199254740993" });
  expect((await untilShown(member, path, "typed Completed")).textOf("step-echo")).toContain(
    'result ["007", 9007199254740993, 2.0, true, ["a"]]',
  );
});

describe("an approval", () => {
  test("waits on the overview, takes its inputs, and records who decided", async () => {
    const { path } = await run(gate("asks", { inputs: { seats: { type: "int" } } }), "ask needs approval");
    expect((await open(member, "/orgs/acme")).textOf("approvals")).toContain("Go? asks / ask");
    const approve = `${path}/steps/ask/approve`;
    const refused = await submit(member, approve, { "input.seats": "few", comment: "Fine by me" });
    expect([refused.fault?.[0], refused.valueOf("comment")]).toEqual(["input.seats", "Fine by me"]);
    await submit(member, approve, { "input.seats": "3", comment: "Fine by me" });
    const ended = await untilShown(member, path, "asks Completed");
    expect(ended.textOf("step-ask")).toMatch(/Approved by member@example\.com .* Fine by me/);
    expect(ended.textOf("step-after")).toContain("seats 3");
  });

  test("is rejected without its inputs, and a late decision is told why it failed", async () => {
    const { path } = await run(gate("denied", { inputs: { seats: { type: "int" } } }), "ask needs approval");
    await submit(member, `${path}/steps/ask/reject`, { "input.seats": "", comment: "Not today" });
    const failed = await untilShown(member, path, "denied Failed");
    expect(failed.textOf("step-ask")).toMatch(/Rejected by member@example\.com .* Not today/);
    expect(failed.textOf("step-after")).toContain("Skipped");
    const late = await submit(member, `${path}/steps/ask/approve`, { comment: "I had looked it all over" });
    expect([late.status, late.textOf("run-status")]).toEqual([409, "Failed"]);
    expect(late.text).toMatch(/^[^.]*'ask'.* I had looked it all over .*denied Failed/);
    expect((await submit(member, `${path}/steps/constructor/approve`)).status).toBe(404);
  });

  test.skipIf(!openssl)("with signers takes what the page's own command prints", async () => {
    const cwd = mkdtempSync(join(tmpdir(), "rhaiway-signer-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const { publicKey, privateKey } = generateKeyPairSync("ed25519");
    writeFileSync(join(cwd, "key.pem"), privateKey.export({ format: "pem", type: "pkcs8" }));
    const signers = { keys: [publicKey.export({ format: "pem", type: "spki" })] };
    const waiting = await run(
      gate("signed", { signers, message: "It's $HOME's `turn`\né" }),
      "0 of 1 signatures",
    );
    const signatureTo = (verdict: string): string =>
      execFileSync("sh", ["-c", waiting.textOf(`[^"]*-${verdict}-command`) as string], { cwd }).toString();
    const approve = `${waiting.path}/steps/ask/approve`;
    expect((await submit(member, approve, { signature: signatureTo("reject") })).status).toBe(400);
    await submit(member, approve, { signature: `${signatureTo("approve")}\r\n` });
    expect((await untilShown(member, waiting.path, "signed Completed")).text).toContain("with the key");
  });
});

test("a cancelled run is retried, as a whole or from a step", async () => {
  const { path } = await run(gate("stopped"), "ask needs approval");
  await submit(member, `${path}/cancel`);
  await untilShown(member, path, "stopped Cancelled");
  await submit(member, `${path}/retry`);
  await untilShown(member, path, "ask needs approval");
  await submit(member, `${path}/steps/ask/approve`);
  await untilShown(member, path, "stopped Completed");
  expect((await submit(member, `${path}/cancel`)).status).toBe(409);
  await submit(member, `${path}/retry`, { from: "ask" });
  expect((await untilShown(member, path, "ask needs approval")).textOf("step-after")).toContain("Pending");
});

test("a failed step shows its error and prints, and a flood of output is cut", async () => {
  const flood = 'for i in 0..2000 { print(`line ${i}`) } let s = ""; s.pad(500000, "x"); s';
  const steps = { fails: { script: 'print("about to"); throw "no disk"' }, flood: { script: flood } };
  const failed = await run({ name: "noisy", steps }, "noisy Failed");
  expect(failed.textOf("step-fails")).toMatch(/Failed Error .*no disk.* Prints about to/);
  expect(failed.textOf("step-flood")).toMatch(/xxx… This is only a part.* Prints ….*line \d+/);
  expect(failed.html.length).toBeLessThan(30_000);
  const whole = await (await member.get(failed.addresses(/^\/api\//)[0])).json();
  expect(whole.steps.flood.outputs.result).toHaveLength(500_000);
});

test("a long flow's steps come 100 a page, and its graph links to each", async () => {
  const steps = Object.fromEntries(Array.from({ length: 130 }, (_, i) => [`s${i}`, { approval: {} }]));
  const first = await run({ name: "long", steps }, "long Waiting");
  const countOf = ({ html }: Shown, mark: string): number => html.split(mark).length - 1;
  expect([countOf(first, 'class="step"'), countOf(first, "needs approval")]).toEqual([100, 20]);
  expect(first.addresses(/#step-s(99|100)$/)).toEqual(["#step-s99", `${first.path}?page=2#step-s100`]);
  const second = await open(member, `${first.path}?page=9`);
  expect([countOf(second, 'class="step"'), second.text]).toEqual([
    30,
    expect.stringContaining("101 to 130 of 130"),
  ]);
  expect(second.html).toMatch(/data-source="[^"]*page=2"/);
});

describe("a page that waits for a change", () => {
  const sourceOf = ({ html }: Shown): string => /data-source="([^"]+)"/.exec(html)?.[1] as string;

  test("is answered with the run as it has become", async () => {
    const waiting = await run(gate("watched"), "watched Waiting");
    const next = open(member, sourceOf(waiting));
    await client.post(`/api${waiting.path}/cancel`);
    expect((await next).textOf("run-status")).toBe("Cancelled");
    expect((await open(member, `${waiting.path}?after=soon`)).status).toBe(400);
  });

  test("is not shown to someone who has left meanwhile", async () => {
    const waiting = await run(gate("private"), "private Waiting");
    const leaver = await site.browser(await site.addUser("leaver@example.com", "acme", "member"));
    const next = open(leaver, sourceOf(waiting));
    await submit(leaver, "/orgs/acme/leave");
    await client.post(`/api${waiting.path}/cancel`);
    expect(await next).toMatchObject({ status: 403, html: expect.not.stringContaining("Cancelled") });
  });
});

test("runs come 20 a page, and the filters hold from page to page", async () => {
  await deploy(gate("many"));
  for (let i = 0; i < 23; i++) await client.post("/api/orgs/acme/flows/many/runs");
  const first = await open(member, "/orgs/acme/runs?flow=many&status=");
  const second = await open(member, first.addresses(/page_token/)[0]);
  const [newer, older] = [first, second].map((shown) => shown.addresses(/\/runs\/\w+$/));
  expect([newer.length, older.length, new Set([...newer, ...older]).size]).toEqual([20, 3, 23]);
  expect(second.addresses(/page_token/)).toEqual([]);
  expect((await open(member, "/orgs/acme/runs?flow=many&status=failed")).text).toContain("No run matches");
  expect((await open(member, "/orgs/acme/runs?status=lost")).status).toBe(400);
});

test("the history has 20 a page, by organisation and project, and nothing of another's", async () => {
  const reader = await site.addUser("reader@example.com", "north");
  await site.addUser("reader@example.com", "south");
  const browser = await site.browser(reader);
  expect((await open(browser, "/notifications")).text).toContain("No notifications yet");
  const publish = (organisation: string, project: string, title: string) =>
    reader.post(`/api/orgs/${organisation}/events`, { event: "release_started", project, title });
  await publish("north", "api", "Release api");
  for (let i = 1; i <= 22; i++) await publish("north", "web & app", `Release ${i}`);
  await publish("south", "web & app", "Release south");
  const titlesOf = ({ html }: Shown) =>
    [...html.matchAll(/class="name brief">Release (\w+)/g)].map(([, title]) => title);

  expect(titlesOf(await open(browser, "/notifications")).slice(0, 2)).toEqual(["south", "22"]);
  const first = await open(browser, "/notifications?organisation=north&project=web+%26+app");
  expect(titlesOf(first)).toEqual(Array.from({ length: 20 }, (_, i) => String(22 - i)));
  expect(titlesOf(await open(browser, first.addresses(/page_token/)[0]))).toEqual(["2", "1"]);
  expect((await open(browser, "/notifications?organisation=acme")).status).toBe(403);
  expect((await open(browser, "/notifications?page_token=torn")).status).toBe(400);
  expect(titlesOf(await open(member, "/notifications"))).toEqual([]);
});
