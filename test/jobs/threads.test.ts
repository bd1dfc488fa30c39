import { connect } from "rhaiway/jobs";
import { expect, onTestFinished, test } from "vitest";

test("a stream of quick jobs does not start a thread for each place", async () => {
  let threads = 0;
  const count = () => threads++;
  process.on("worker", count);
  onTestFinished(() => void process.off("worker", count));
  const jobs = await connect("local:", { contextId: "shop", concurrency: 50 });
  onTestFinished(() => jobs.close());

  const caller = async () => {
    for (let i = 0; i < 20; i++)
      expect((await jobs.execute({ script: "40 + 2", timeoutMs: 60_000 })).value).toBe(42);
  };
  await Promise.all(Array.from({ length: 200 }, caller));
  expect(threads).toBeGreaterThan(0);
  expect(threads).toBeLessThan(20);
});
