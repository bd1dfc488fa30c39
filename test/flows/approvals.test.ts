import { generateKeyPairSync, type KeyObject, sign } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Flows, Orchestrator } from "rhaiway/flows";
import { expect, test } from "vitest";
import { PATIENTLY } from "../jobs/fixtures.js";
import {
  eventsIn,
  flowOf,
  keep,
  newSqlite,
  onBothDatabases,
  refusal,
  rigAt,
  statusesOf,
  storeAt,
} from "./fixtures.js";

const ship = { script: "deps.ask", depends_on: ["ask"] };

onBothDatabases((newDatabase) => {
  test("an approval records its decision, gives its inputs, and takes no second one", async () => {
    const url = await newDatabase();
    const { flows, store } = await rigAt(url);
    const approval = {
      message: "Ship it?",
      timeout: "2d",
      inputs: { percent: { type: "float" }, note: { default: "" } },
    } as const;
    const id = await flows.start(
      flowOf({ ask: { approval }, ship, later: { approval: {}, depends_on: ["ship"] } }),
    );
    const { revision, steps } = await flows.wait(id);
    expect(
      Date.parse(steps.ask.approval?.expiresAt as string) - Date.parse(steps.ask.startedAt as string),
    ).toBe(2 * 86_400_000);
    await expect(flows.approve(id, "ask")).rejects.toMatchObject(refusal("invalid", "'percent' is required"));
    await expect(flows.approve(id, "ship")).rejects.toMatchObject(refusal("invalid", "not an approval"));
    await expect(flows.approve(id, "later")).rejects.toMatchObject(refusal("conflict", "not been asked"));
    await expect(flows.reject(id, "ask", { signature: "AA==" })).rejects.toMatchObject(
      refusal("invalid", "no signers"),
    );
    await expect(flows.reject(id, "ask", { comment: "x".repeat(10_001) })).rejects.toMatchObject(
      refusal("invalid", "'comment'"),
    );
    expect((await flows.status(id)).revision).toBe(revision);

    const elsewhere = new Orchestrator({ store: await storeAt(url) });
    const changed = flows.changed(id, revision);
    const options = { by: "ops", comment: "Fine", inputs: { percent: 5 } };
    const results = await Promise.allSettled([1, 2, 3].map(() => elsewhere.approve(id, "ask", options)));
    expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect((await changed).status).toBe("running");
    await expect(flows.reject(id, "ask")).rejects.toMatchObject(
      refusal("conflict", "already been approved by ops"),
    );

    const run = await flows.wait(id);
    expect(run.steps.ship.typedOutputs).toEqual({ percent: { $float: "5" }, note: "" });
    expect(run.steps.ask.approval?.decisions).toEqual([
      {
        verdict: "approve",
        by: "ops",
        comment: "Fine",
        at: run.steps.ask.endedAt,
        key: null,
        signature: null,
      },
    ]);
    expect(await flows.reject(id, "later", { by: "qa", comment: "Too late" })).toMatchObject({
      status: "failed",
      error: "later: Rejected by qa: Too late",
    });
    const asked = (await eventsIn(store)).filter(({ event }) => event === "approval_requested");
    expect(asked.map(({ body }) => body)).toEqual(["Ship it?", "Approve later?"]);
  });

  test("an approval expires, whether a keeper, a wait or a reader sees it first", async () => {
    const store = await storeAt(await newDatabase());
    const flows = new Orchestrator({ store });
    const start = () => flows.start(flowOf({ ask: { approval: { timeout: "20ms" } }, ship }));
    const [late, read, waited] = [await start(), await start(), await start(), await start()];
    await sleep(30);
    await expect(flows.approve(late, "ask")).rejects.toMatchObject(refusal("conflict", "has expired"));
    expect(statusesOf(await flows.status(read))).toEqual({ ask: "failed", ship: "skipped" });
    expect((await flows.wait(waited, { until: "ended" })).error).toBe("ask: Nobody decided within 20ms");
    expect(await flows.list({ active: true })).toEqual([]);
    await start();
    keep(flows);
    const failures = async () =>
      (await eventsIn(store)).filter(({ event }) => event === "flow_failed").length;
    await expect.poll(failures, PATIENTLY).toBe(5);
  });
});

async function textOf(flows: Flows, id: string, verdict: "approve" | "reject" = "approve"): Promise<string> {
  return (await flows.status(id)).steps.ask.approval?.signers?.textToSign[verdict] as string;
}

test("signers: only fresh signatures of distinct listed keys count", async () => {
  const { flows } = await rigAt(await newSqlite());
  const [first, second, third, stranger] = [1, 2, 3, 4].map(() => generateKeyPairSync("ed25519"));
  const keys = [first, second, third].map(
    ({ publicKey }) => publicKey.export({ format: "pem", type: "spki" }) as string,
  );
  const approval = { message: "Pay?", signers: { keys, required: 2 }, inputs: { sum: { default: 1 } } };
  const flow = flowOf({ ask: { approval }, twin: { approval }, ship });
  const [id, otherId] = [await flows.start(flow), await flows.start(flow)];
  const signed = ({ privateKey }: { privateKey: KeyObject }, text: string) => ({
    signature: sign(null, Buffer.from(text), privateKey),
  });
  const text = await textOf(flows, id);
  expect(text).toBe(`rhaiway approve\n${id}\nask\n0\nPay?`);

  const before = await flows.status(id);
  const wrong = refusal("invalid", "refuses this signature");
  await expect(flows.approve(id, "ask")).rejects.toMatchObject(refusal("invalid", "needs the signature"));
  await expect(flows.reject(id, "ask")).rejects.toMatchObject(refusal("invalid", "needs the signature"));
  await expect(flows.approve(id, "ask", signed(stranger, text))).rejects.toMatchObject(wrong);
  await expect(flows.approve(id, "ask", { signature: "no Base64" })).rejects.toMatchObject(wrong);
  await expect(flows.approve(id, "ask", signed(first, await textOf(flows, otherId)))).rejects.toMatchObject(
    wrong,
  );
  await expect(flows.approve(id, "twin", signed(first, text))).rejects.toMatchObject(wrong);
  await expect(flows.reject(id, "ask", signed(first, text))).rejects.toMatchObject(wrong);
  expect(await flows.status(id)).toEqual(before);

  await flows.approve(id, "ask", { ...signed(first, text), inputs: { sum: 7 } });
  expect((await flows.status(id)).steps.ask).toMatchObject({ status: "waiting", outputs: { sum: 7 } });
  await expect(flows.approve(id, "ask", signed(first, text))).rejects.toMatchObject(
    refusal("conflict", "already signed"),
  );
  await expect(
    flows.approve(id, "ask", { ...signed(second, text), inputs: { sum: 8 } }),
  ).rejects.toMatchObject(refusal("conflict", "differs"));
  await flows.approve(id, "ask", { signature: signed(second, text).signature.toString("base64") });
  expect((await flows.wait(id)).steps.ship.outputs).toEqual({ sum: 7 });
  expect(await textOf(flows, id)).toBe(text);

  await flows.retry(id, { from: "ask" });
  await expect(flows.approve(id, "ask", signed(first, text))).rejects.toMatchObject(wrong);
  await flows.reject(id, "ask", signed(third, await textOf(flows, id, "reject")));
  expect(statusesOf(await flows.status(id))).toEqual({ ask: "failed", twin: "waiting", ship: "skipped" });

  const beforeCancel = await textOf(flows, otherId);
  await flows.cancel(otherId);
  await flows.retry(otherId);
  await expect(flows.approve(otherId, "ask", signed(first, beforeCancel))).rejects.toMatchObject(wrong);
});

test("waiting runs hold no timer, and a wait can be given up", async () => {
  const { flows, sent } = await rigAt(await newSqlite());
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const before = timers();
  const ids: string[] = [];
  while (ids.length < 50) ids.push(await flows.start(flowOf({ ask: { approval: { timeout: "1d" } }, ship })));
  expect(timers()).toBeLessThanOrEqual(before + 1);
  expect(sent).toEqual([]);
  await expect(flows.wait(ids[0], { until: "end" as never })).rejects.toThrow("Choose from ended");
  const signal = AbortSignal.timeout(20);
  await expect(flows.wait(ids[0], { until: "ended", signal })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  const waiting = expect(flows.wait(ids[1], { until: "ended" })).rejects.toThrow("closed");
  await sleep(20);
  await flows.close();
  await waiting;
});
