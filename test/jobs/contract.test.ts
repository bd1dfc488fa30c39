/* What every executor promises. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { t } from "rhaiway";
import { connect, type Dispatcher, type JobRequest, startWorker } from "rhaiway/jobs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasRedis, startRedis } from "../redis.js";
import { startSite } from "../server/fixture.js";
import { dispatcherFor, LONG, newFolder, newGate, reaches, SETUP } from "./fixtures.js";

const CANCELLED = { status: "error", error: "The job was cancelled" };

const KINDS = ["local", "http", "ws", ...(hasRedis ? (["bullmq", "rhailib"] as const) : [])] as const;
const IDS = { "12": "12", meta: "meta", "a:b/ü %": "odd", ["long".repeat(64)]: "long" };

describe.each(KINDS)("%s", (kind) => {
  const folder = mkdtempSync(join(tmpdir(), "rhaiway-contract-"));
  const database = join(folder, "records.db");
  const threads = {
    store: `sqlite:${database}`,
    setup: SETUP,
    concurrency: 2,
    limits: { memoryBytes: 2 ** 24 },
  };
  const closing: (() => unknown)[] = [];
  const isServed = kind === "http" || kind === "ws";
  const protocol = kind === "local" || isServed ? undefined : kind;
  const callerId = isServed ? "owner@example.com" : "shop";
  let address = "local:";
  let token: string | undefined;
  let jobs: Dispatcher;

  beforeAll(async () => {
    if (protocol) {
      const redis = await startRedis();
      address = redis.url;
      closing.unshift(() => redis.remove());
      closing.unshift((await startWorker({ redisUrl: address, workerId: "Shop: One", ...threads })).close);
    }
    if (isServed) {
      const site = await startSite(threads);
      closing.unshift(() => site.close());
      address = site.url.replace("http", kind);
      for (const name of ["shop", "idle", ...Object.values(IDS)])
        ({ token } = await site.addUser(callerId, name));
    }
    jobs = await connect(address, { contextId: "shop", workerId: "Shop: One", protocol, token, ...threads });
    closing.unshift(() => jobs.close());
  });
  afterAll(async () => {
    for (const close of closing) await close();
    rmSync(folder, { recursive: true });
  });

  const run = (script: string, more?: JobRequest) => jobs.execute({ script, timeoutMs: LONG, ...more });
  const submit = (script: string, more?: JobRequest) => jobs.submit({ script, timeoutMs: LONG, ...more });

  /** Keeps both threads busy until the gate that it gives for each is opened. */
  async function occupy() {
    const gates = [newGate(), newGate()];
    for (const gate of gates) await reaches(jobs, await submit(gate.wait), "processing");
    return gates;
  }

  test("a job gives its details, and touches no database", async () => {
    const script = "print(CALLER_ID); print(CONTEXT_ID); 40 + 2";
    const job = await run(script, { id: "first" });
    const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
    expect(job).toEqual({
      ...{
        taskId: "first",
        script,
        status: "completed",
        output: "42",
        error: null,
        value: 42,
        typedValue: 42,
      },
      ...{ callerId, contextId: "shop", workerId: "Shop: One", prints: [callerId, "shop"] },
      ...{ createdAt: time, updatedAt: time },
    });
    expect(await jobs.status("first")).toEqual(job);
    // A server has its accounts there.
    expect(existsSync(database)).toBe(isServed);
  });

  test("a script's failure is a job, with its place and its prints", async () => {
    const scriptPath = join(newFolder(), "bad.rhai");
    writeFileSync(scriptPath, 'print("before");\nnope');
    expect(await jobs.execute({ scriptPath, timeoutMs: LONG })).toMatchObject({
      status: "error",
      output: null,
      error: `Variable not found: nope (${scriptPath}, line 2, position 1)`,
      prints: ["before"],
    });
  });

  test("values keep their type, in and out and in again", async () => {
    const literal = `[1.0, -0.0, 0.5, 1.0 / 0.0, 9223372036854775807, 'é', "é\\x00", blob(2, 7), (), 1..=3,
      parse_decimal("1.50"), #{ "$float": "1" }, #{ "__proto__": [2.0] }]`;
    const first = await run(literal);
    expect(first.value).toEqual([
      ...[
        1,
        -0,
        0.5,
        Infinity,
        2n ** 63n - 1n,
        "é",
        "é\0",
        new Uint8Array([7, 7]),
        undefined,
        "1..=3",
        "1.50",
      ],
      ...[{ $float: "1" }, JSON.parse('{"__proto__":[2]}')],
    ]);
    const typedInputs = JSON.parse(JSON.stringify({ x: first.typedValue }));
    expect((await run("x", { typedInputs })).output).toBe(first.output);
    const inputs = { a: t.float.of(2), b: 2, c: 2n ** 60n, d: t.char.of("x"), e: new Uint8Array(1) };
    const types = await run("[a, b, c, d, e].map(|x| type_of(x))", { inputs });
    expect(types.value).toEqual(["f64", "i64", "i64", "char", "blob"]);
  });

  test("a large result arrives whole, and one that is no data still shows", async () => {
    expect((await run(`let s = ""; s.pad(200000, 'x'); s`)).value).toHaveLength(200_000);
    expect(await run('Fn("f")')).toMatchObject({ status: "completed", value: undefined, output: "Fn(f)" });
  });

  test("nothing of one job reaches the next, nor does the system", async () => {
    await run("fn f() { 1 } let x = y;", { inputs: { y: 1 } });
    for (const script of ["x", "y", "f()"]) expect((await run(script)).error).toContain("not found");
    expect((await run("y = 2", { inputs: { y: 1 } })).error).toContain("constant");
    expect((await run("CALLER_ID", { inputs: { CALLER_ID: "root" } })).error).toContain("taken");
    expect((await run('env::get("PATH")')).error).toContain("--allow env");
    expect((await run("half(3.0)")).value).toBe(1.5);
  });

  test.each(Object.entries(IDS))("an id runs once, however often it is submitted: %$", async (id, name) => {
    const contextId = isServed ? name : id;
    const script = "save_book(new_book()); list_books().len()";
    const again = () => run(script, { id, contextId });
    for (const job of [...(await Promise.all([again(), again()])), await again()])
      expect(job).toMatchObject({ taskId: id, value: 1 });
    expect((await run("list_books().len()", { contextId })).value).toBe(1);
    expect(await jobs.status(id)).toMatchObject({ taskId: id, contextId, value: 1 });
  });

  test("a conflict between runs is retried, and a failed run writes nothing", async () => {
    const { value: id } = await run("save_pdf(new_pdf()).id");
    const add = "let p = get_pdf(id); sleep(0.01); p.page_count += 1; save_pdf(p);";
    const all = await Promise.all(Array.from({ length: 12 }, () => run(add, { inputs: { id } })));
    expect(all.map(({ error }) => error)).toEqual(Array(12).fill(null));
    expect((await run(`${add} throw "no"`, { inputs: { id } })).status).toBe("error");
    expect((await run("get_pdf(id)", { inputs: { id } })).value).toMatchObject({ id, page_count: 12 });
  });

  test.each(["loop {}", "sleep(60)"])("cancelling stops %j, which then writes nothing", async (wait) => {
    const id = await submit(`save_image(new_image()); ${wait}`);
    await reaches(jobs, id, "processing");
    await jobs.cancel(id);
    expect(await reaches(jobs, id, "error")).toMatchObject(CANCELLED);
    expect((await run("list_images()")).value).toEqual([]);
  });

  test("a pending job can be cancelled, and a finished one stays as it is", async () => {
    const gates = await occupy();
    const id = await submit("save_image(new_image())");
    expect((await jobs.status(id)).status).toBe("pending");
    expect(await jobs.cancel(id)).toMatchObject(CANCELLED);
    for (const gate of gates) gate.open();
    const after = await run("list_images()");
    expect(after.value).toEqual([]);
    expect(await jobs.status(id)).toMatchObject(CANCELLED);
    expect(await jobs.cancel(after.taskId)).toMatchObject({ status: "completed" });
  });

  test("a caller that stops waiting leaves the job, and jobs run by priority and then in order", async () => {
    const [first, second] = await occupy();
    const late = await run("1", { timeoutMs: 600 }).catch((error) => error);
    expect(late).toMatchObject({ code: "timeout", message: expect.stringContaining("busy") });
    const ranks = kind === "rhailib" ? [0, 0, 0, 0, 0] : [-1, undefined, 5, 0, 5];
    const ids: string[] = [];
    for (const [n, priority] of ranks.entries())
      ids.push(await submit(`save_task(new_task().title("${n}"))`, { priority }));
    first.open();
    for (const id of [late.taskId, ...ids]) await reaches(jobs, id, "completed");
    second.open();
    const order = await run("list_tasks().reduce(|all, task| all + task.title, ``)");
    expect(order.value).toBe(kind === "rhailib" ? "01234" : "24130");
  });

  test("a script that spins, hoards or kills its thread fails alone", async () => {
    const gate = newGate();
    const bystander = await submit(`${gate.wait} 7`);
    await reaches(jobs, bystander, "processing");
    const errorOf = async (script: string, timeoutMs = LONG) =>
      (await reaches(jobs, await submit(script, { timeoutMs }), "error")).error;
    expect(await errorOf("loop {}", 50)).toContain("timeout of 50 ms");
    expect(await errorOf("let f = || 1; loop { let g = f; f = || g; }")).toContain("Memory in use too large");
    expect(await errorOf("end_thread()")).toContain("thread ended");
    // The pool is the same for all, and these are slow.
    if (kind === "local") expect(await errorOf("fill_heap()")).toContain("out of memory");
    if (kind === "local") expect(await errorOf("hang()", 50)).toContain("timeout of 50 ms");
    gate.open();
    expect((await reaches(jobs, bystander, "completed")).value).toBe(7);
  });

  test.each<[object, string]>([
    [{}, "either 'script' or 'scriptPath'"],
    [{ script: 1 }, "'script' must be text"],
    [{ script: "1", timeout: 5 }, "no field 'timeout'"],
    [{ script: "1", timeoutMs: -1 }, "'timeoutMs' must be a number of milliseconds"],
    [{ script: "1", priority: 1001 }, "'priority' must be a whole number"],
    [{ script: "1", id: "" }, "'id' must be text"],
    [{ script: "1", inputs: { f: () => 1 } }, "The input 'f' cannot be sent"],
    [{ script: "1", inputs: { d: new Date() } }, "an instance of Date"],
    [{ script: "1", typedInputs: { x: { $nope: "" } } }, "does not mark a typed value"],
    [{ script: " ".repeat(2 ** 21 + 1) }, "too large"],
  ])("a bad request is refused: %#", async (request, words) => {
    const refusal = { name: "DispatchError", code: "serialization", message: expect.stringContaining(words) };
    await expect(jobs.submit(request)).rejects.toMatchObject(refusal);
  });

  test("an unknown job, a missing context and a closed dispatcher each have their error", async () => {
    await expect(jobs.status("nope")).rejects.toMatchObject({ code: "not-found" });
    await expect(jobs.cancel("nope")).rejects.toMatchObject({ code: "not-found" });
    const bare = await dispatcherFor(address, { contextId: undefined, protocol, token });
    await expect(bare.submit({ script: "1" })).rejects.toMatchObject({ code: "missing-context" });
    const waiting = bare.execute({ script: "sleep(40)", contextId: "idle", timeoutMs: LONG }).catch((e) => e);
    await bare.close();
    expect(await waiting).toSatisfy((end) => end.code === "connection" || end.error === CANCELLED.error);
    await expect(bare.status("nope")).rejects.toMatchObject({ code: "connection" });
  });
});
