import { getEventListeners, once } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { type RunReport, type ScheduleOptions, schedule } from "../../src/concurrency/index.js";

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** When each run starts within `totalMs`, if run n takes `durations[n]`. */
async function startsOf(intervalMs: number, durations: number[], totalMs: number, options?: ScheduleOptions) {
  const origin = performance.now();
  const starts: number[] = [];
  const job = (): unknown => {
    const duration = durations[starts.push(performance.now() - origin) - 1];
    return duration && pause(duration);
  };
  const routine = schedule(intervalMs, job, options);
  await vi.advanceTimersByTimeAsync(totalMs);
  routine.cancel();
  await routine.done;
  return starts;
}

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => {
  const left = vi.getTimerCount();
  vi.useRealTimers();
  expect(left).toBe(0);
});

describe("schedule", () => {
  test("starts at once, and the runs' durations do not add up", async () => {
    expect(await startsOf(100, [30, 99, 1], 350)).toEqual([0, 100, 200, 300]);
  });

  test("starts one run after an overrun, then returns to the beat", async () => {
    // A timer takes a millisecond at least.
    expect(await startsOf(100, [350], 550)).toEqual([0, expect.toBeOneOf([350, 351]), 400, 500]);
  });

  test("does not drift on an interval with a fraction", async () => {
    expect((await startsOf(10.5, [], 1055)).at(-1)).toBe(1050);
  });

  test("keeps an interval above 2³¹ ms", async () => {
    expect(await startsOf(2 ** 33, [], 2 ** 34 + 5)).toEqual([0, 2 ** 33, 2 ** 34]);
  });

  test("ignores a change of the wall clock", async () => {
    const onRun = (): unknown => vi.setSystemTime(Date.now() + 3_600_000);
    expect(await startsOf(100, [], 250, { onRun })).toEqual([0, 100, 200]);
  });

  test("reports each run", async () => {
    const reports: RunReport[] = [];
    await startsOf(100, [30, 20], 150, { onRun: (report) => reports.push(report) });
    expect(reports).toEqual([
      { startedAt: new Date(0), durationMs: 30, nextDueAt: new Date(100) },
      { startedAt: new Date(100), durationMs: 20, nextDueAt: new Date(200) },
    ]);
  });

  test("stops at an error", async () => {
    const job = { execute: vi.fn().mockResolvedValueOnce(1).mockRejectedValue("broken") };
    const onRun = vi.fn();
    const routine = schedule(100, job, { onRun, onError: () => {} });
    await vi.advanceTimersByTimeAsync(1000);
    await expect(routine.done).rejects.toBe("broken");
    expect(job.execute.mock.contexts).toEqual([job, job]);
    expect(onRun.mock.lastCall?.[0].nextDueAt).toBeUndefined();
  });

  test("goes on while onError says so", async () => {
    let runs = 0;
    const onError = async (error: unknown) => (error === 3 ? "stop" : "continue");
    const routine = schedule(100, () => Promise.reject(++runs), { onError });
    await vi.advanceTimersByTimeAsync(1000);
    await expect(routine.done).rejects.toBe(3);
  });

  test.each(["onRun", "onError"])("stops when %s throws", async (callback) => {
    const routine = schedule(100, () => Promise.reject("job"), {
      [callback]: () => Promise.reject(callback),
    });
    await expect(routine.done).rejects.toBe(callback);
  });

  test("aborts the run under way and waits for it", async () => {
    const parent = new AbortController();
    const job = async (signal: AbortSignal): Promise<void> => {
      await once(signal, "abort");
      await pause(40);
      signal.throwIfAborted();
    };
    const ended = schedule(100, job, { signal: parent.signal }).done.then(() => Date.now());
    await vi.advanceTimersByTimeAsync(10);
    parent.abort("stop");
    await vi.advanceTimersByTimeAsync(100);
    expect(await ended).toBe(50);
  });

  test("can be cancelled by its first run, and leaves no listener", async () => {
    const { signal } = new AbortController();
    const routine = schedule(100, () => routine.cancel(), { signal });
    await routine.done;
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("never runs under a signal that has aborted", async () => {
    expect(await startsOf(100, [], 250, { signal: AbortSignal.abort() })).toEqual([]);
  });

  test.each([0, -5, Number.NaN, Number.POSITIVE_INFINITY])("refuses the interval %d", (interval) => {
    expect(() => schedule(interval, () => {})).toThrow(`above 0, not ${interval}`);
  });

  test("refuses what is no job", () => {
    expect(() => schedule(1, {} as never)).toThrow("an object with an execute method");
  });
});
