import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { finish, ROOT, start } from "../cli/binary.js";
import { bothDatabases } from "../store/databases.js";
import { clientOf, openModels } from "./client.js";

/** A process that commits a script so many times, again after each conflict, and prints a line for each. */
const repeating = (url: string, script: string, times: number): string[] => [
  process.execPath,
  `${ROOT}test/models/repeat.js`,
  url,
  script,
  `${times}`,
];

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  test("processes that start together and raise one counter lose no update", async () => {
    const url = await create();
    const script = `
      let counter = new_image().id(1);
      try { counter = get_image(1) } catch {}
      counter.width += 1;
      save_image(counter); save_book(new_book());`;
    const outcomes = await Promise.all(Array.from({ length: 6 }, () => finish(repeating(url, script, 25))));
    expect(outcomes.map(({ status, stderr }) => [status, stderr])).toEqual(Array(6).fill([0, ""]));
    expect(await clientOf(await openModels(url)).value("[get_image(1).width, list_books().len()]")).toEqual([
      150, 150,
    ]);
  });

  test("SIGKILL at any moment leaves whole runs, and all that were reported", async () => {
    const url = await create();
    const owner = clientOf(await openModels(url));
    await owner.value("save_image(new_image())");
    const script = `
      let counter = get_image(1);
      counter.width += 1;
      for old in list_pdfs() { delete_pdf(old) }
      for i in 0..60 { new_pdf().page_count(counter.width).save_pdf() }
      save_book(new_book()); save_image(counter);`;
    let reported = 0;
    for (let round = 0; round < 6; round++) {
      const child = start(repeating(url, script, Infinity));
      const closed = once(child, "close");
      await once(
        createInterface(child.stdout).on("line", () => reported++),
        "line",
      );
      await sleep(60 * Math.random());
      child.kill("SIGKILL");
      await closed;
      // A commit that was already on its way may land between two reads, and then this run's write conflicts.
      const look =
        "save_image(get_image(1)); [get_image(1).width, list_books().len(), list_pdfs().map(|p| p.page_count)]";
      const [runs, books, pages] = (await owner.value(look).catch(() => owner.value(look))) as number[];
      expect([books, pages]).toEqual([runs, Array(60).fill(runs)]);
      expect(runs).toBeGreaterThanOrEqual(reported);
    }
  });
});
