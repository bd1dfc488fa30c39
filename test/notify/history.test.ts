import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import {
  EVENT_TYPES,
  type HistoryQuery,
  notificationSchema,
  postedEventSchema,
} from "../../src/notify/index.js";
import { pruneEvents } from "../../src/notify/pruning.js";
import { bothDatabases } from "../store/databases.js";
import { until } from "./loopback.js";
import { startReceiver } from "./receiver.js";
import { BASE_URL, openNotifier, own } from "./setup.js";

const ORGANISATIONS = ["acme", "other", "it's"];
const PROJECTS = ["", "api", "%", "a\0b"];

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  test("the pages of any filter are its events, newest first, whatever arrives meanwhile", async () => {
    const { notifier, publish } = await openNotifier(await create());
    const [organisation, project] = [fc.constantFrom(...ORGANISATIONS), fc.constantFrom(...PROJECTS)];
    const event = fc.record({ event: fc.constantFrom(...EVENT_TYPES), organisation, project });
    const events = fc.sample(event, { seed: 1, numRuns: 150 }).map((each, n) => ({ ...each, title: `${n}` }));
    for (const each of events) await publish(each);
    const query = fc.record({
      organisations: fc.array(organisation, { maxLength: 3 }),
      project,
      types: fc.option(fc.subarray([...EVENT_TYPES]), { nil: undefined }),
      pageSize: fc.integer({ min: 3, max: 40 }),
    });
    const holds = async (query: HistoryQuery) => {
      const { organisations, project, types = EVENT_TYPES } = query;
      const expected = events.filter(
        (each) =>
          organisations.includes(each.organisation) &&
          types.includes(each.event) &&
          (!project || each.project === project),
      );
      const titles = [];
      for (let pageToken: string | null | undefined; pageToken !== null; ) {
        const page = await notifier.history({ ...query, pageToken });
        expect(page.notifications.length === query.pageSize || page.nextPageToken === null).toBe(true);
        titles.push(...page.notifications.map(({ title }) => title));
        pageToken = page.nextPageToken;
        events.push({ ...events[events.length % 150], title: `${events.length}` });
        await publish(events.at(-1));
      }
      expect(titles).toEqual(expected.map(({ title }) => title).reverse());
    };
    await fc.assert(fc.asyncProperty(query, holds), { seed: 1, numRuns: 40 });
    expect(await notifier.projects(ORGANISATIONS)).toEqual(["%", "a\0b", "api"]);
    expect(await notifier.projects(["nobody"])).toEqual([]);
  });

  test("a user of many organisations sees them all, less the types switched off", async () => {
    const { notifier, publish } = await openNotifier(await create());
    const organisations = Array.from({ length: 70 }, (_, n) => `org${n}`);
    for (const organisation of ["org69", "org0", "org40"]) await publish({ organisation });
    await publish({ organisation: "org1", event: "flow_started" });
    await notifier.preferences.set("ann", { flow_started: false });
    const seenBy = async (userId: string) =>
      (await notifier.history({ organisations, userId })).notifications.map((each) => each.organisation);
    expect([await seenBy("ann"), await seenBy("bob")]).toEqual([
      ["org40", "org0", "org69"],
      ["org1", "org40", "org0", "org69"],
    ]);
  });

  test("pruning takes old events with their deliveries, and spares what is still to be sent", async () => {
    const [{ notifier, publish, webhook, start, drained, database }, receiver] = await Promise.all([
      openNotifier(await create()),
      own(startReceiver()),
    ]);
    await webhook(receiver.url);
    await publish({ title: "sent" });
    const stop = start();
    await drained();
    await stop();
    await publish({ title: "pending" });
    expect(await pruneEvents(database, Date.now() - 600_000)).toBe(0);
    expect(await pruneEvents(database, Date.now() + 1000)).toBe(1);
    expect((await notifier.history({ organisations: ["acme"] })).notifications).toMatchObject([
      { title: "pending" },
    ]);
    expect(await database.selectFrom("notification_deliveries").select("status").execute()).toEqual([
      { status: "pending" },
    ]);
  });
});

test("a running notifier keeps 90 days", async () => {
  const { notifier, publish, start, database } = await openNotifier();
  for (const days of [91, 89]) {
    const { id } = await publish({ title: `${days}` });
    await database
      .updateTable("rhaiway_events")
      .set({ received_at: Date.now() - days * 86_400_000 })
      .where("notification_id", "=", id)
      .execute();
  }
  start();
  const titles = async () =>
    (await notifier.history({ organisations: ["acme"] })).notifications.map(({ title }) => title);
  await until(async () => (await titles()).length < 2);
  expect(await titles()).toEqual(["89"]);
});

test("an item links to its run, fits its schema, and can be posted again", async () => {
  const { notifier, publish } = await openNotifier();
  await publish({ event: "flow_started", flow: { name: "f", run_id: "r1" }, release: { slug: "fox" } });
  const [item] = (await notifier.history({ organisations: ["acme"] })).notifications;
  expect(item.url).toBe(`${BASE_URL}/orgs/acme/runs/r1`);
  expect([notificationSchema(z).parse(item), postedEventSchema(z).parse(item)]).toEqual([item, item]);
});

test.each([
  [{ pageSize: 0 }, "pageSize"],
  [{ pageSize: 201 }, "pageSize"],
  [{ pageSize: 1.5 }, "pageSize"],
  [{ pageToken: "nonsense" }, "pageToken"],
  [{ pageToken: btoa("1.1e99") }, "pageToken"],
  [{ project: "x".repeat(257) }, "project"],
  [{ types: ["flow_faild"] }, "types"],
  [{ organisations: "acme" }, "organisations"],
])("%j is refused", async (query: object, field) => {
  const { notifier } = await openNotifier();
  await expect(notifier.history({ organisations: [], ...query })).rejects.toMatchObject({
    code: "invalid",
    field,
  });
});
