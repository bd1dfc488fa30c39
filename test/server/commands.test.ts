/* The built binary: serve, admin, notifications, and what outlives a server. */
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BINARY, failed, rhaiway, start } from "../cli/binary.js";
import { dispatcherFor, LONG, newFolder, newGate, PATIENTLY, reaches, SETUP } from "../jobs/fixtures.js";
import { hasPostgres, startPostgres } from "../postgres.js";
import { addUserTo, browserAt, clientOf, KEY, ownSite, PASSWORD, serveProcess } from "./fixture.js";

const EMAIL = "owner@example.com";

test("serve needs no setting, admin sets it up, and SIGTERM lets a request end", async () => {
  const cwd = newFolder();
  const { child, url, setupUrl, log } = await serveProcess([], { cwd });
  expect(setupUrl).toMatch(new RegExp(`^${url}/setup/[\\w-]{43}$`));
  const added = await rhaiway(["admin", "add-user", EMAIL, "--org", "acme"], {
    cwd,
    input: `${PASSWORD}\r\n`,
  });
  expect(added).toEqual({ status: 0, stdout: "", stderr: `${EMAIL} is now an owner of acme\n` });
  const token = (await rhaiway(["admin", "token", EMAIL], { cwd })).stdout;
  expect(token).toMatch(/^rhw_[a-zA-Z]{48}\n$/);
  const browser = await browserAt(url, { email: EMAIL, password: PASSWORD });
  expect((await rhaiway(["admin", "set-password", EMAIL], { cwd, input: "another password" })).status).toBe(
    0,
  );
  await expect.poll(async () => (await browser.get("/api/user")).status, PATIENTLY).toBe(401);
  await browserAt(url, { email: EMAIL, password: "another password" });

  const jobs = await dispatcherFor(url.replace("http", "ws"), { token, contextId: "acme" });
  const ending = jobs.execute({ script: "sleep(2); 42", id: "last", timeoutMs: LONG });
  await expect.poll(() => jobs.status("last").catch(() => undefined), PATIENTLY).toBeDefined();
  child.kill("SIGTERM");
  const [job, [code]] = await Promise.all([ending, once(child, "close")]);
  expect([job.value, code]).toEqual([42, 0]);
  const lines = log()
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([lines[0].msg, lines.at(-1).msg]).toEqual(["Listening", "Stopped"]);
});

test("submit, job and flow deploy call a server with --url and --token", async () => {
  const site = await ownSite();
  const { token } = await site.addUser(EMAIL, "acme");
  const env = { RHAIWAY_URL: site.url, RHAIWAY_TOKEN: token };
  const waited = await rhaiway([
    "submit",
    "--url",
    site.url,
    "--token",
    token,
    "-s",
    "print(CALLER_ID); CONTEXT_ID",
  ]);
  expect(waited).toEqual({ status: 0, stdout: `${EMAIL}\nStatus: completed\nOutput: acme\n`, stderr: "" });
  const { stdout: id } = await rhaiway(["submit", "--no-wait", "-s", "sleep(60)"], { env });
  expect((await rhaiway(["job", "cancel", id.trim()], { env })).stdout).toContain("The job was cancelled");
  const cwd = newFolder();
  writeFileSync(join(cwd, "flow.yaml"), "name: nightly\nsteps: { only: { file: only.rhai } }");
  writeFileSync(join(cwd, "only.rhai"), "1");
  expect((await rhaiway(["flow", "deploy", "flow.yaml", "--org", "acme"], { cwd, env })).status).toBe(0);
  expect((await clientOf(site.url, EMAIL, token).fetch("/api/orgs/acme/flows/nightly")).status).toBe(200);
  expect(await rhaiway(["submit", "-k", "other", "-s", "1"], { env })).toMatchObject(
    failed(2, "not a member"),
  );
  expect(await rhaiway(["submit", "--url", site.url, "-s", "1"])).toMatchObject(failed(2, "--token"));
});

test("notifications shows the latest, and follows through a burst of several pages", async () => {
  const site = await ownSite();
  const owner = await site.addUser(EMAIL, "acme");
  const publish = (title: string) =>
    owner.post("/api/orgs/acme/events", { event: "release_started", project: "web", title });
  for (const title of ["old", "two\nlines \x1b[2J"]) await publish(title);
  const env = { RHAIWAY_URL: site.url, RHAIWAY_TOKEN: owner.token };
  const { stdout } = await rhaiway(["notifications"], { env });
  expect(stdout).toMatch(/^\S+Z {2}acme\/web {2}release_started {2}old\n.*two lines {2}\[2J\n$/);

  const child = start([process.execPath, BINARY, "notifications", "--follow", "--json", "--limit", "1"], {
    env,
  });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const titles = () =>
    output
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line).title);
  await expect.poll(titles, PATIENTLY).toHaveLength(1);
  child.kill("SIGSTOP");
  const burst = Array.from({ length: 230 }, (_, n) => `new ${n}`);
  for (const title of burst) await publish(title);
  child.kill("SIGCONT");
  await expect.poll(() => titles().slice(1), PATIENTLY).toEqual(burst);
  const user = await site.accounts.users.find(EMAIL);
  await site.accounts.tokens.revoke(user, (await site.accounts.tokens.list(user))[0].id);
  expect((await once(child, "close"))[0]).toBe(2);
});

test("a wrong call is named, and exits 2", async () => {
  const cwd = newFolder();
  const taken = new URL((await ownSite()).url).port;
  const calls: [string[], string, string?][] = [
    [["serve", "--port", taken], "it is in use"],
    [["serve", "--port", "http"], "--port must be"],
    [["serve", "--port", "0", "--allow-private", "everything"], "everything"],
    [["admin", "add-user", EMAIL, "--org", "local"], "'local'"],
    [["admin", "add-user", EMAIL, "--org", "acme"], "8 to 128 characters", "short"],
    [["admin", "token", EMAIL], "There is no user"],
  ];
  for (const [words, message, input] of calls)
    expect(await rhaiway(words, { cwd, input })).toMatchObject(failed(2, message));
});

test.each(["SIGKILL", "SIGTERM"] as const)(
  "submitted jobs outlive a %s, and each writes once",
  async (signal) => {
    const cwd = newFolder();
    const flags = ["--setup", SETUP, "--concurrency", "1"];
    const token = await addUserTo(`sqlite:${join(cwd, ".rhaiway/rhaiway.db")}`, EMAIL, "acme");
    const first = await serveProcess(flags, { cwd });
    expect(first.setupUrl).toBeUndefined();
    const before = await dispatcherFor(first.url, { token, contextId: "acme" });
    const gate = newGate();
    const submit = (wait: string) =>
      before.submit({ script: `${wait} save_book(new_book()).id`, timeoutMs: LONG });
    const [ended, running, waiting, cancelled] = [
      await submit(""),
      await submit(gate.wait),
      await submit(""),
      await submit(""),
    ];
    await reaches(before, ended, "completed");
    await reaches(before, running, "processing");
    await before.cancel(cancelled);
    first.child.kill(signal);
    await once(first.child, "close");
    gate.open();

    const after = await dispatcherFor((await serveProcess(flags, { cwd })).url, { token, contextId: "acme" });
    for (const id of [ended, running, waiting]) await reaches(after, id, "completed");
    expect((await after.status(cancelled)).error).toBe("The job was cancelled");
    expect((await after.execute({ script: "list_books().len()", timeoutMs: LONG })).value).toBe(3);
  },
);

test.runIf(hasPostgres)("servers on one PostgreSQL see, cancel and take over each other's jobs", async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const store = await postgres.createDatabase();
  const cwd = newFolder();
  expect(await rhaiway(["serve", "--port", "0", "--db", store], { cwd })).toMatchObject(
    failed(2, "INTEGRATION_ENCRYPTION_KEY"),
  );
  const [one, two] = await Promise.all([
    serveProcess(["--db", store, "--setup", SETUP], { cwd, env: { INTEGRATION_ENCRYPTION_KEY: KEY } }),
    ownSite({ store, setup: SETUP }),
  ]);
  const { token } = await two.addUser(EMAIL, "acme");
  const jobs = await dispatcherFor(two.url, { token, contextId: "acme" });
  const gate = newGate();
  const body = { script: `${gate.wait} save_book(new_book()).id`, timeoutMs: LONG };
  for (const taskId of ["stopped", "moved"]) {
    expect((await clientOf(one.url, EMAIL, token).post("/submit", { ...body, taskId })).status).toBe(202);
    await reaches(jobs, taskId, "processing");
  }
  await jobs.submit({ script: "0", id: "moved" });
  await jobs.cancel("stopped");
  expect((await reaches(jobs, "stopped", "error")).error).toBe("The job was cancelled");
  one.child.kill("SIGKILL");
  await once(one.child, "close");
  gate.open();
  expect((await reaches(jobs, "moved", "completed")).value).toBe(1);
});
