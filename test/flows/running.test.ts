import { setTimeout as sleep } from "node:timers/promises";
import { t } from "rhaiway";
import { Orchestrator } from "rhaiway/flows";
import { connect, type Dispatcher, type Job, type JobRequest } from "rhaiway/jobs";
import { expect, test } from "vitest";
import { newGate, PATIENTLY } from "../jobs/fixtures.js";
import {
  eventsIn,
  flowOf,
  newSqlite,
  onBothDatabases,
  query,
  refusal,
  rigAt,
  savedNames,
  saving,
  statusesOf,
  stepReaches,
  storeAt,
} from "./fixtures.js";

onBothDatabases((newDatabase) => {
  test("values keep their types from step to step, and stay data", async () => {
    const { flows } = await rigAt(await newDatabase());
    const text = '"; throw 1; // ${1} \0 \x01 😀';
    const id = await flows.start(
      `name: types
inputs: { text: { required: true }, whole: { default: 1.0 }, shadowed: { default: 1 } }
steps:
  make:
    inputs: { big: 9223372036854775807, bytes: !!binary AQI=, shadowed: 2 }
    script: '#{ big: big, whole: whole, bytes: bytes, c: ''x'', text: text, own: shadowed, r: 1..3, none: () }'
  marked: { script: '#{ "$float": "1" }' }
  by-variable: { script: 'let result = #{ n: 2.0 };' }
  nothing: { script: 'let other = 1;' }
  number: { script: 42 }
  read:
    depends_on: [make, marked, by-variable, nothing, number]
    script: |
      [dep_make_big, deps.make.whole, dep_1_bytes, dep_make_c, deps.make.r, dep_make_none].map(|v| type_of(v))
        + [dep_make_big - 1, dep_make_text, dep_make_own, deps.marked["$float"], dep_by_variable_result.n,
           deps.nothing, eval("dep_" + "5_result")]`,
      { inputs: { text } },
    );
    const { steps, inputs, status } = await flows.wait(id);
    expect([status, steps.read.error]).toEqual(["completed", null]);
    expect(inputs).toEqual({ text, whole: 1, shadowed: 1 });
    expect(steps.make.outputs).toMatchObject({ big: 2n ** 63n - 1n, bytes: Uint8Array.of(1, 2) });
    expect(steps.marked.outputs).toEqual({ $float: "1" });
    expect(steps.read.typedOutputs.result).toEqual([
      ...["i64", "f64", "blob", "char", "range", "()"],
      ...[{ $int: "9223372036854775806" }, text, 2, "1", { $float: "2" }, {}, 42],
    ]);
  });

  test("a step starts when its own dependencies end, and a failure skips only what follows it", async () => {
    const { flows, store } = await rigAt(await newDatabase());
    const gate = newGate();
    const id = await flows.start(
      flowOf({
        slow: { script: `${gate.wait} 1` },
        quick: { script: "2" },
        next: { script: 'print("before"); throw "broken"', depends_on: ["quick"] },
        after: { script: "3", depends_on: ["next"] },
        last: { script: "4", depends_on: ["after", "slow"] },
        other: { script: "5", depends_on: ["slow"] },
      }),
    );
    await stepReaches(flows, id, "last", "skipped");
    expect(await flows.status(id)).toMatchObject({
      status: "running",
      steps: { slow: { status: "running" } },
    });
    gate.open();
    const run = await flows.wait(id);
    expect(statusesOf(run)).toEqual({
      slow: "completed",
      quick: "completed",
      next: "failed",
      after: "skipped",
      last: "skipped",
      other: "completed",
    });
    expect(run).toMatchObject({ status: "failed", error: expect.stringMatching(/^next: .*broken/) });
    expect(run.steps.next.prints).toEqual(["before"]);
    expect(await eventsIn(store)).toMatchObject([
      { event: "flow_started", organisation: "local", project: "test", flow: { run_id: id } },
      { event: "flow_failed", flow: { step: "next", error_message: expect.stringContaining("broken") } },
    ]);
  });

  test("retry reruns the failed steps, or one step with all after it", async () => {
    const rig = await rigAt(await newDatabase());
    const { flows } = rig;
    const id = await flows.start(
      flowOf({
        a: { script: saving("a") },
        b: { script: `if list_accounts().len() == 0 { throw "not yet" } ${saving("b")}`, depends_on: ["a"] },
        c: { script: saving("c"), depends_on: ["b"] },
        d: { script: saving("d") },
      }),
    );
    await flows.wait(id);
    await expect(flows.retry(id, { from: "c" })).rejects.toMatchObject(refusal("conflict", "depends on 'b'"));
    await expect(flows.retry(id, { from: "z" })).rejects.toMatchObject(refusal("not-found", "no step 'z'"));
    await flows.retry(id, { from: "d" });
    expect(await flows.wait(id)).toMatchObject({ status: "failed", steps: { c: { status: "skipped" } } });
    await flows.wait(
      await flows.start(flowOf({ mend: { script: 'new_account().name("a").save_account();' } })),
    );
    expect(await flows.retry(id)).toMatchObject({ status: "running", error: null, endedAt: null });
    expect((await flows.wait(id)).status).toBe("completed");
    expect(await savedNames(rig)).toEqual(["a", "b", "c", "d", "d"]);
    await expect(flows.retry(id)).rejects.toMatchObject(refusal("conflict", "No step"));
    await flows.retry(id, { from: "b" });
    await flows.wait(id);
    expect(await savedNames(rig)).toEqual(["a", "b", "b", "c", "c", "d", "d"]);
    const events = (await eventsIn(rig.store)).filter(({ flow }) => flow.run_id === id);
    expect(events.map(({ event }) => event.slice(5)).join(" ")).toBe(
      "started failed started failed started succeeded started succeeded",
    );
  });

  test("a cancel from elsewhere stops the script, and retry takes the run up again", async () => {
    const url = await newDatabase();
    const rig = await rigAt(url);
    const { flows, dispatcher, sent } = rig;
    const gate = newGate();
    const id = await flows.start(
      flowOf({ a: { script: `${gate.wait} ${saving("a")}` }, b: { script: "1", depends_on: ["a"] } }),
    );
    await expect.poll(() => sent.length, PATIENTLY).toBe(1);
    await expect(flows.retry(id, { from: "a" })).rejects.toMatchObject(refusal("conflict", "still running"));
    await new Orchestrator({ store: await storeAt(url) }).cancel(id);
    expect(statusesOf(await flows.wait(id))).toEqual({ a: "cancelled", b: "cancelled" });
    await expect
      .poll(async () => (await dispatcher.status(sent[0].id as string)).error, PATIENTLY)
      .toBe("The job was cancelled");
    gate.open();
    await flows.retry(id);
    expect((await flows.wait(id)).status).toBe("completed");
    expect(await savedNames(rig)).toEqual(["a"]);
    await expect(flows.cancel(id)).rejects.toMatchObject(refusal("conflict", "already completed"));
  });

  test("a job that committed as its run was cancelled is not written again", async () => {
    const url = await newDatabase();
    const first = await rigAt(url);
    const { execute } = first.dispatcher;
    const committed = new Promise((resolve) => {
      first.dispatcher.execute = (request) =>
        execute(request)
          .then(resolve)
          .then(() => new Promise(() => {}));
    });
    const id = await first.flows.start(flowOf({ a: { script: `${saving("a")} list_calendars().len()` } }));
    await committed;
    await first.flows.cancel(id);
    const second = await rigAt(url);
    await second.flows.retry(id);
    expect((await second.flows.wait(id)).steps.a.outputs).toEqual({ result: 1 });
    expect(await savedNames(second)).toEqual(["a"]);
  });

  test("a change and its event are stored together, or neither is", async () => {
    const { flows, store } = await rigAt(await newDatabase());
    const id = await flows.start(flowOf({ ask: { approval: {} } }));
    await query(store, "alter table rhaiway_events rename to hidden");
    await expect(flows.approve(id, "ask")).rejects.toMatchObject({ name: "StoreError" });
    await expect(flows.start(flowOf({ a: { script: "1" } }))).rejects.toMatchObject({ name: "StoreError" });
    await query(store, "alter table hidden rename to rhaiway_events");
    expect(await flows.list()).toMatchObject([{ id, status: "waiting" }]);
    await flows.approve(id, "ask");
    expect((await eventsIn(store)).map(({ event }) => event)).toEqual([
      "flow_started",
      "approval_requested",
      "flow_succeeded",
    ]);
  });

  test("runs are listed in pages, seen only in their context, and pruned", async () => {
    const { flows, store } = await rigAt(await newDatabase());
    const acme = flows.within({ contextId: "acme", callerId: "acme" });
    const other = flows.within({ contextId: "other" });
    const done = await acme.start(flowOf({ a: { script: "[CONTEXT_ID, CALLER_ID]", context_id: "acme" } }));
    expect((await acme.wait(done)).steps.a.outputs.result).toEqual(["acme", "acme"]);
    const waiting = await acme.start(flowOf({ ask: { approval: {} } }, { name: "asks" }));
    const foreign = await other.start(flowOf({ ask: { approval: {} } }));
    const idsOf = async (list: Promise<{ id: string }[]>) => (await list).map(({ id }) => id);
    expect(await idsOf(flows.list())).toEqual([foreign, waiting, done]);
    expect(await idsOf(acme.list({ limit: 1 }))).toEqual([waiting]);
    expect(await idsOf(acme.list({ before: waiting }))).toEqual([done]);
    expect(await idsOf(acme.list({ active: true }))).toEqual([waiting]);
    expect(await idsOf(acme.list({ name: "test", status: "completed" }))).toEqual([done]);
    expect(await acme.approvals()).toMatchObject([{ runId: waiting, flow: "asks", step: "ask" }]);
    const calls = [
      acme.status,
      acme.wait,
      acme.cancel,
      acme.retry,
      acme.resume,
      (id: string) => acme.approve(id, "ask"),
      (id: string) => acme.changed(id, -1),
    ];
    for (const call of calls)
      await expect(call.call(acme, foreign)).rejects.toMatchObject(refusal("not-found", foreign));
    await expect(acme.list({ limit: 0 })).rejects.toMatchObject(refusal("invalid", "from 1 to 1000"));
    expect([await other.prune({ olderThan: "0s" }), await flows.prune({ olderThan: "1h" })]).toEqual([0, 0]);
    expect(await flows.prune({ olderThan: "0s" })).toBe(1);
    expect(await idsOf(flows.list())).toEqual([foreign, waiting]);
    for (const table of ["rhaiway_run_steps", "rhaiway_run_flows"])
      expect(await query(store, `select run from ${table}`)).toHaveLength(2);
  });
});

test("a step is tried again after pauses that double, and fails at its timeout or for a missing output", async () => {
  const { flows, sent } = await rigAt(await newSqlite());
  const retry = { attempts: 3, backoff: "100ms" };
  const id = await flows.start(
    flowOf({
      hopeless: { script: "throw 1", retry },
      // It fails for want of an output, after its record has been saved.
      third: {
        script: `${saving("try")} if list_calendars().len() == 3 { #{ ok: 1 } } else { #{ no: 1 } }`,
        outputs: ["ok"],
        retry: { attempts: 9, backoff: "0s" },
      },
      lacking: { script: "#{ artefact: 1 }", outputs: ["artifact"] },
      slow: { script: "loop {}", timeout: "50ms" },
    }),
  );
  const { hopeless, third, lacking, slow } = (await flows.wait(id)).steps;
  expect([hopeless, third]).toMatchObject([
    { status: "failed", attempts: 3 },
    { status: "completed", attempts: 3, error: null },
  ]);
  expect(
    Date.parse(hopeless.endedAt as string) - Date.parse(hopeless.startedAt as string),
  ).toBeGreaterThanOrEqual(300);
  expect(new Set(sent.filter(({ script }) => script === "throw 1").map((job) => job.id)).size).toBe(3);
  expect(lacking.error).toBe("The step gave no output 'artifact'. It gave 'artefact'");
  expect(slow.error).toContain("timeout of 50 ms");
});

test("time in the queue is not part of a step's timeout", async () => {
  const dispatcher = await connect("local:", { concurrency: 1 });
  const { flows, sent } = await rigAt(await newSqlite(), { dispatcher });
  const blocker = await dispatcher.submit({
    script: "loop { sleep(0.01) }",
    contextId: "local",
    timeoutMs: 60_000,
  });
  const id = await flows.start(flowOf({ a: { script: "1", timeout: "1s" } }));
  await expect.poll(() => sent.length, PATIENTLY).toBeGreaterThan(1);
  await dispatcher.cancel(blocker);
  expect((await flows.wait(id)).steps.a).toMatchObject({ status: "completed", attempts: 1 });
});

test("a name that could mean two outputs fails its step, and long prints are cut", async () => {
  const { flows } = await rigAt(await newSqlite());
  const id = await flows.start(
    flowOf({
      a: { script: "#{ b_c: 1 }" },
      a_b: { script: 'let s = "x"; s.pad(1000, "x"); for i in 0..2000 { print(s) } print("end"); #{ c: 2 }' },
      unsure: { script: "dep_a_b_c", depends_on: ["a", "a_b"], retry: { attempts: 5 } },
      sure: { script: "deps.a.b_c + dep_2_c", depends_on: ["a", "a_b"] },
    }),
  );
  const { unsure, sure, a_b } = (await flows.wait(id)).steps;
  expect(unsure).toMatchObject({ attempts: 1, error: expect.stringContaining("dep_a_b_c could be") });
  expect(sure.outputs).toEqual({ result: 3 });
  expect([a_b.prints[0], a_b.prints.at(-1)]).toEqual(["… 955 of 2001 lines are not kept", "end"]);
});

test("inputs are checked, and text is read by its input's type", async () => {
  const flows = new Orchestrator({ store: await storeAt(await newSqlite()) });
  const inputs = {
    any: {},
    n: { default: 1 },
    x: { default: t.float.of(1) },
    half: { default: 0.5 },
    on: { default: false },
    list: { type: "array", required: false },
    s: { default: "" },
  } as const;
  const flow = flowOf({ a: { script: "1" } }, { inputs });
  const textInputs = {
    any: "1.10",
    n: " 9007199254740993",
    x: "2",
    half: "2.5",
    on: "yes",
    list: "[1, 2.0]",
    s: "007",
  };
  expect(await flows.status(await flows.start(flow, { textInputs }))).toMatchObject({
    status: "pending",
    typedInputs: {
      any: "1.10",
      n: { $int: "9007199254740993" },
      x: { $float: "2" },
      half: 2.5,
      on: true,
      list: [1, { $float: "2" }],
      s: "007",
    },
  });
  for (const [given, words] of [
    [{}, "The input 'any' is required"],
    [{ inputs: { any: 1, lsit: [] } }, "There is no input 'lsit'. Did you mean 'list'?"],
    [{ inputs: { any: 1, n: "1" } }, "'n' is wrong: it must be a whole number"],
    [{ inputs: { any: 1, n: 1.5 } }, "'n' is wrong: it must be a whole number"],
    [{ inputs: { any: () => 1 } }, "'any' is wrong"],
    [{ inputs: { any: "x".repeat(5 * 2 ** 20) } }, "larger than 4 MiB"],
    [{ inputs: { any: 1 }, textInputs: { any: "1" } }, "given twice"],
    [{ textInputs: { any: "", x: "1,5" } }, "must be a number, not '1,5'"],
    [{ textInputs: { any: "", n: "9".repeat(20) } }, "'n' is wrong"],
    [{ textInputs: { any: "", list: "[1" } }, "not valid YAML"],
  ] as const)
    await expect(flows.start(flow, given)).rejects.toMatchObject(refusal("invalid", words));
  await expect(flows.start(flow, { input: {} } as never)).rejects.toThrow("Did you mean 'inputs'?");
  expect(await flows.list()).toHaveLength(1);
});

test("a run has its dispatcher's context, and a step may name another", async () => {
  const dispatcher = await connect("local:", { contextId: "shop" });
  const { flows } = await rigAt(await newSqlite(), { dispatcher });
  const script = "[CONTEXT_ID, CALLER_ID]";
  const run = await flows.wait(
    await flows.start(flowOf({ a: { script }, b: { script, context_id: "bank" } })),
  );
  expect([run.contextId, run.steps.a.outputs.result, run.steps.b.outputs.result]).toEqual([
    "shop",
    ["shop", "shop"],
    ["bank", "bank"],
  ]);
});

test("a retry without a dispatcher does not take the cancelled job for its own", async () => {
  const rig = await rigAt(await newSqlite());
  const { flows, dispatcher, sent, store } = rig;
  const gate = newGate();
  const id = await flows.start(flowOf({ a: { script: `${gate.wait} ${saving("a")}` } }));
  await expect.poll(() => sent.length, PATIENTLY).toBe(1);
  await flows.cancel(id);
  await expect
    .poll(async () => (await dispatcher.status(sent[0].id as string)).status, PATIENTLY)
    .toBe("error");
  gate.open();
  await new Orchestrator({ store }).retry(id);
  expect((await flows.wait(id)).steps.a).toMatchObject({ status: "completed", attempts: 1 });
  expect(await savedNames(rig)).toEqual(["a"]);
});

/** Answers each job with as many million characters as its input `millions` says, and prints half a million. */
function talkative(): { dispatcher: Dispatcher; mostAtOnce(): number } {
  let [open, most] = [0, 0];
  const execute = async ({ typedInputs }: JobRequest): Promise<Partial<Job>> => {
    most = Math.max(most, ++open);
    await sleep(20);
    open--;
    const typedValue = "x".repeat(Number(typedInputs?.millions ?? 0) * 1e6);
    return { status: "completed", output: "x", error: null, typedValue, prints: ["p".repeat(500_000)] };
  };
  return { dispatcher: { execute, close() {} } as unknown as Dispatcher, mostAtOnce: () => most };
}

test("few of the steps that read a large output are out at once, and all that do not", async () => {
  for (const [script, most] of [
    ["dep_load_result.len()", 4],
    ["1", 12],
  ] as const) {
    const { dispatcher, mostAtOnce } = talkative();
    const { flows } = await rigAt(await newSqlite(), { dispatcher });
    const fan = Array.from({ length: 12 }, (_, n) => [`s${n}`, { script, depends_on: ["load"] }]);
    const load = { script: "1", inputs: { millions: 15 } };
    const { status } = await flows.wait(await flows.start(flowOf({ load, ...Object.fromEntries(fan) })));
    expect([status, mostAtOnce()]).toEqual(["completed", most]);
  }
});

test("a run keeps no more than can be read back, and prints give way first", async () => {
  const { flows } = await rigAt(await newSqlite(), { dispatcher: talkative().dispatcher });
  const sizes = [16, 16, 16, 16, 16, 16, 16, 16, 2, 1];
  const chain = sizes.map((millions, n) => [
    `s${n}`,
    { script: "1", inputs: { millions }, depends_on: n > 0 ? [`s${n - 1}`] : [] },
  ]);
  const id = await flows.start(flowOf(Object.fromEntries(chain)));
  const full = { status: "failed", error: "A run may keep 128 MiB of outputs and prints at most" };
  expect((await flows.wait(id)).steps).toMatchObject({
    s8: { status: "completed", prints: [expect.stringContaining("no line is kept")] },
    s9: full,
  });
  // This time the sizes come from the database.
  await flows.retry(id);
  expect((await flows.wait(id)).steps.s9).toMatchObject(full);
});

test("a fan wider than what runs at once is joined", async () => {
  const { flows } = await rigAt(await newSqlite());
  const names = Array.from({ length: 1100 }, (_, index) => `s${index}`);
  const fan = Object.fromEntries(names.map((name, n) => [name, { script: "n", inputs: { n } }]));
  const join = { script: "deps.values().reduce(|sum, each| sum + each.result, 0)", depends_on: names };
  const run = await flows.wait(await flows.start(flowOf({ ...fan, join })));
  expect(run.steps.join.outputs).toEqual({ result: (1099 * 1100) / 2 });
});
