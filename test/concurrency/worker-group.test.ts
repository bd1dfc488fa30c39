import { getEventListeners, once } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WorkerGroup } from "../../src/concurrency/index.js";

// Vitest fails a run that has an unhandled rejection, so every test here checks for those too.

const untilAborted = (signal: AbortSignal): Promise<unknown> => once(signal, "abort");
const obedient = async (signal: AbortSignal): Promise<void> => {
  await untilAborted(signal);
  signal.throwIfAborted();
};

describe("WorkerGroup", () => {
  test.each([0, -1, 1.5, Number.NaN])("refuses the limit %d", (limit) => {
    expect(() => new WorkerGroup({ limit })).toThrow(`a whole number from 1 up, not ${limit}`);
  });

  test("refuses a promise in place of a function", () => {
    expect(() => new WorkerGroup().add(Promise.resolve() as never)).toThrow("takes a function");
  });

  test("waits for workers that workers add, and can be used again", async () => {
    const group = new WorkerGroup({ limit: 1 });
    const ran: string[] = [];
    group.add(() => void group.add(() => turn().then(() => ran.push("inner"))));
    await group.wait();
    group.add(() => ran.push("later"));
    await group.wait();
    expect(ran).toEqual(["inner", "later"]);
  });

  test("takes a synchronous throw for an error, even of undefined", async () => {
    const group = new WorkerGroup();
    await group.add(() => {
      throw undefined;
    });
    await expect(group.wait()).rejects.toBeUndefined();
  });

  test("starts nothing under a signal that has aborted", async () => {
    const group = new WorkerGroup({ signal: AbortSignal.abort("late") });
    await expect(group.add(() => expect.unreachable())).rejects.toBe("late");
    await expect(group.wait()).rejects.toBe("late");
  });

  test.each([
    ["nothing when the workers return", untilAborted, "returned"],
    ["the reason when a worker gives up", obedient, "This operation was aborted"],
    [
      "a failure to clean up",
      (s: AbortSignal) => obedient(s).catch(() => Promise.reject(Error("dirty"))),
      "dirty",
    ],
  ])("after cancelWhen throws %s", async (_, worker, outcome) => {
    const group = new WorkerGroup();
    await group.add(worker);
    group.cancelWhen(turn());
    expect(
      await group.wait().then(
        () => "returned",
        (error: Error) => error.message,
      ),
    ).toBe(outcome);
  });

  test("counts the rejection of cancelWhen's promise as an error", async () => {
    const group = new WorkerGroup();
    await group.add(untilAborted);
    group.cancelWhen(Promise.reject("lost"));
    await expect(group.wait()).rejects.toBe("lost");
  });

  test("ends its workers when it is disposed of", async () => {
    let ended = false;
    {
      await using group = new WorkerGroup();
      await group.add((signal) => obedient(signal).finally(() => turn().then(() => (ended = true))));
    }
    expect(ended).toBe(true);
  });

  test("throws on disposal only an error that wait has not thrown", async () => {
    const group = new WorkerGroup();
    await group.add(() => Promise.reject("failed"));
    await expect(group[Symbol.asyncDispose]()).rejects.toBe("failed");
    await expect(group[Symbol.asyncDispose]()).resolves.toBeUndefined();
  });

  test("works through a long line", async () => {
    const group = new WorkerGroup({ limit: 2 });
    let count = 0;
    for (let i = 0; i < 20_000; i++) group.add(() => count++);
    await group.wait();
    expect(count).toBe(20_000);
  });

  test("keeps its promises in any interleaving", async () => {
    const failing = fc.array(
      fc.integer({ min: 0, max: 7 }).map((n) => n === 0),
      { maxLength: 12 },
    );
    const limits = fc.integer({ min: 1, max: 4 });
    const property = fc.asyncProperty(
      fc.scheduler(),
      failing,
      limits,
      fc.boolean(),
      async (order, fails, limit, aborts) => {
        const parent = new AbortController();
        const group = new WorkerGroup({ limit, signal: parent.signal });
        const running = new Set<AbortSignal>();
        const started: number[] = [];
        const errors: number[] = [];
        const faults: string[] = [];
        const step = (): Promise<void> => order.schedule(Promise.resolve());

        if (aborts) step().then(() => parent.abort("stop"));
        const added = fails.map((fail, id) =>
          group.add(async (signal) => {
            if (parent.signal.aborted) faults.push("started after the abort");
            if (running.add(signal).size > limit) faults.push("above the limit");
            started.push(id);
            await step();
            if (parent.signal.aborted && !signal.aborted) faults.push("not told of the abort");
            running.delete(signal);
            if (fail) throw errors[errors.push(id) - 1];
          }),
        );
        const outcome = await order.waitFor(
          group.wait().then(
            () => "returned",
            (error: unknown) => error,
          ),
        );

        expect(faults).toEqual([]);
        expect(running.size).toBe(0);
        expect(started).toEqual(started.map((_, index) => index));
        expect(outcome).toBe(errors[0] ?? (started.length < fails.length ? "stop" : "returned"));
        const admitted = (await Promise.allSettled(added)).filter(({ status }) => status === "fulfilled");
        expect(admitted).toHaveLength(started.length);
        expect(getEventListeners(parent.signal, "abort")).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("aborts the others with the first error, and refuses the line", async () => {
    const group = new WorkerGroup({ limit: 2 });
    let seen: unknown;
    group.add((signal) => obedient(signal).catch((reason) => (seen = reason)));
    group.add(() => Promise.reject("first"));
    await expect(group.add(() => expect.unreachable())).rejects.toBe("first");
    await expect(group.wait()).rejects.toBe("first");
    expect(seen).toBe("first");
  });
});
