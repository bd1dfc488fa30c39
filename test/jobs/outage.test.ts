import { expect, onTestFinished, test } from "vitest";
import { administer, hasPostgres, startPostgres } from "../postgres.js";
import { dispatcherFor, LONG, reaches } from "./fixtures.js";

test.runIf(hasPostgres)(
  "jobs wait for a database that has gone away, and not for one that was never there",
  async () => {
    const postgres = await startPostgres();
    onTestFinished(async () => void (await postgres.stop()));
    const [store, other] = [await postgres.createDatabase(), await postgres.createDatabase()];
    const name = new URL(store).pathname.slice(1);
    const script = "save_book(new_book()).id";

    const stranger = await dispatcherFor("local:", { store: `${store}_missing` });
    expect((await stranger.execute({ script, timeoutMs: 10 * LONG })).error).toContain("does not exist");

    const jobs = await dispatcherFor("local:", { store, concurrency: 3 });
    expect((await jobs.execute({ script, timeoutMs: LONG })).value).toBe(1);
    await administer(other, `alter database ${name} allow_connections false`);
    await administer(
      other,
      `select pg_terminate_backend(pid) from pg_stat_activity where datname = '${name}'`,
    );
    const ids = [
      await jobs.submit({ script, timeoutMs: LONG }),
      await jobs.submit({ script, timeoutMs: LONG }),
    ];
    for (const id of ids) await reaches(jobs, id, "processing");
    const impatient = await reaches(jobs, await jobs.submit({ script, timeoutMs: 1500 }), "error");
    expect(impatient.error).toMatch(/not currently accepting connections|its timeout/);

    await administer(other, `alter database ${name} allow_connections true`);
    for (const id of ids) await reaches(jobs, id, "completed");
    expect((await jobs.execute({ script: "list_books().len()", timeoutMs: LONG })).value).toBe(3);
  },
);
