import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { t } from "../../src/engine/index.js";
import { createModelEngine, defineModel, field, type ModelEngineOptions } from "../../src/models/index.js";
import { openStore } from "../../src/store/index.js";
import { bothDatabases } from "../store/databases.js";
import { clientOf, exported, openModels } from "./client.js";

const OWNER = { callerId: "owner", contextId: "owner" };
const IDS = "list_tasks().map(|t| t.id)";
const databases = bothDatabases();

describe.each(databases)("on $dialect", ({ create }) => {
  /** In a script, `meanwhile(text)` is another run, from start to commit. */
  async function open(options?: ModelEngineOptions) {
    const models = await openModels(await create(), options);
    const owner = clientOf(models);
    models.engine.registerAsyncFn("meanwhile", [t.string], t.any, (script) => owner.value(script));
    return { models, owner };
  }

  test("a run that throws, meets a limit or is aborted saves nothing", async () => {
    const { models, owner } = await open({ limits: { operations: 100_000 } });
    await owner.value("save_task(new_task())");
    const writes = "save_task(new_task()); save_book(new_book()); delete_task(1);";
    await owner.error(`${writes} throw 1`);
    await owner.error(`${writes} loop {}`);
    const abort = new AbortController();
    models.engine.registerFn("abort", [], t.unit, () => abort.abort());
    expect((await models.run(`${writes} abort(); sleep(1)`, { ...OWNER, signal: abort.signal })).status).toBe(
      "error",
    );
    expect(await owner.value(`[${IDS}, list_books()]`)).toEqual([[1], []]);
  });

  test("a run sees its own writes, and nobody else does", async () => {
    const { owner } = await open();
    await owner.value("for i in 0..5 { save_task(new_task()) }");
    const seen = await owner.value(`
      delete_task(1); delete_task(get_task(2));
      get_task(3).status("Done").save_task(); new_task().status("Done").save_task();
      let ids = |tasks| tasks.map(|t| t.id);
      [get_task(3).status, meanwhile("${IDS}"), ids.call(list_tasks(#{ status: "done" })),
       ids.call(list_tasks(#{ status: "todo" }, #{ limit: 1 })), ids.call(list_tasks(#{}, #{ after: 3, limit: 9 }))]`);
    expect(seen).toEqual(["Done", [1, 2, 3, 4, 5], [3, 6], [4], [4, 5, 6]]);
    expect(await owner.value(IDS)).toEqual([3, 4, 5, 6]);
  });

  test("ids follow each other, pass those given by hand, and are not used again", async () => {
    const { owner } = await open();
    await owner.value("for i in 0..1200 { save_task(new_task()) }");
    expect(await owner.value("save_task(new_task()).id")).toBe(1201);
    await owner.value(
      "delete_task(1201); new_task().id(1203).save_task(); delete_task(save_task(new_task()))",
    );
    await owner.value("delete_task(1203)");
    expect(await owner.value("save_task(new_task()).id")).toBe(1204);
    expect(
      await owner.value("save_flow(new_flow(2, `a`)); [0, 0].map(|n| save_flow(new_flow()).id)"),
    ).toEqual([1, 3]);
    await owner.value("save_flow(new_flow(4294967295, `last`))");
    expect(await owner.error("save_flow(new_flow())")).toContain("no ids left");
  });

  test.each([
    ["a save after a change", "let t = get_task(1); meanwhile(`save_task(get_task(1))`); save_task(t)"],
    [
      "a save after a list",
      "let t = list_tasks()[0]; meanwhile(`save_task(get_task(1))`); get_task(1); save_task(t)",
    ],
    ["a save after a deletion", "let t = get_task(1); meanwhile(`delete_task(1)`); save_task(t)"],
    [
      "a save after a re-creation",
      "let t = get_task(1); meanwhile(`delete_task(1)`); meanwhile(`new_task().id(1).save_task()`); save_task(t)",
    ],
    ["a deletion after a change", "delete_task(1); meanwhile(`save_task(get_task(1))`)"],
    ["one new id in two runs", "new_task().id(7).save_task(); meanwhile(`new_task().id(7).save_task()`)"],
  ])("%s is a conflict", async (_, script) => {
    const { models, owner } = await open();
    await owner.value("save_task(new_task())");
    const { error } = await models.run(`save_book(new_book()); ${script}`, OWNER);
    expect(error?.cause).toMatchObject({ code: "conflict" });
    expect(await owner.value("list_books()")).toEqual([]);
  });

  test("saving a variable twice is no conflict", async () => {
    const { owner } = await open();
    await owner.value("save_task(new_task())");
    await owner.value('let t = get_task(1); t.title = "a"; save_task(t); t.title = "b"; save_task(t)');
    expect(await owner.value("list_tasks().map(|t| t.title)")).toEqual(["b"]);
  });

  test("a filter finds exactly the text, the number or the item that it is given", async () => {
    const { owner } = await open();
    const texts = [
      "",
      "a",
      "a\0",
      "\0",
      "\x01",
      "\x01\x02",
      "\\u0000",
      "\\\0",
      "null",
      "%",
      "' or 1=1 --",
      '"',
      "é😀\n",
    ];
    await owner.value("for s in texts { new_listing().title(s).add_tag(s).save_listing() }", { texts });
    const script =
      "texts.map(|s| (list_listings(#{ title: s }) + list_listings(#{ tags: s })).map(|l| l.title))";
    expect(await owner.value(script, { texts })).toEqual(texts.map((text) => [text, text]));
    await owner.value(
      "new_listing().price(1e21).buyer_id(3).save_listing(); new_project().add_member_id(12).save_project()",
    );
    const counts = await owner.value(`[
      list_listings(#{ price: 1e21, buyer_id: "3" }), list_listings(#{ buyer_id: (), price: 0 }), list_listings(#{ id: 2 }),
      list_projects(#{ member_ids: 12 }), list_projects(#{ member_ids: 1 })].map(|found| found.len())`);
    expect(counts).toEqual([1, texts.length, 1, 1, 0]);
  });

  test("a list beyond the limit says to page, and so do writes beyond the memory", async () => {
    const { owner } = await open({ limits: { arraySize: 5, memoryBytes: 100_000 } });
    await owner.value("for i in 0..6 { save_task(new_task()) }");
    expect(await owner.error("list_tasks()")).toContain("a page at a time");
    expect(await owner.value("list_tasks(#{}, #{ after: 1 }).len()")).toBe(5);
    expect(await owner.error("loop { save_task(new_task()) }")).toContain("memory limit");
  });

  test("records outlast a change to their model", async () => {
    const url = await create();
    const version = async (fields: Parameters<typeof defineModel>[0]["fields"]) =>
      clientOf((await openModels(url, { domains: [] })).add(defineModel({ name: "note", fields })));
    const old = await version({ text: field.text() });
    const recent = await version({
      text: field.text(),
      rank: field.integer({ default: 3 }),
      tags: field.list(field.text(), { default: ["new"] }),
    });
    await old.value('new_note().text("a").save_note()');
    expect(await recent.value('list_notes(#{ rank: 3, tags: "new" })')).toMatchObject([
      { text: "a", rank: 3 },
    ]);
    await recent.value("get_note(1).rank(4).save_note()");
    await old.value('get_note(1).text("b").save_note()');
    expect(await recent.value("get_note(1)")).toMatchObject({ text: "b", rank: 4 });
    expect(await (await version({ text: field.float() })).error("get_note(1)")).toContain(
      "stored note 1 does not fit",
    );
  });

  test("a job that is delivered twice writes once", async () => {
    const store = await openStore(await create());
    onTestFinished(() => store.close());
    const jobs = await store.use({
      name: "jobs",
      migrations: [
        async (to) => void (await sql`create table done (id text primary key, output text)`.execute(to)),
      ],
    });
    const models = await createModelEngine({ store });
    const deliver = () =>
      models.run("save_task(new_task()); 42", {
        ...OWNER,
        beforeWrite:
          async (_, { output }) =>
          async (to) =>
            void (await sql`insert into done values ('a', ${output})`.execute(to)),
      });
    const results = await Promise.all([deliver(), deliver(), deliver()]);
    expect(results.map(({ status }) => status).sort()).toEqual(["completed", "error", "error"]);
    expect((await sql`select output from done`.execute(jobs)).rows).toEqual([{ output: "42" }]);
    expect(await clientOf(models).value("list_tasks().len()")).toBe(1);
  });

  test.each(databases)("an export moves everything to $dialect", async (target) => {
    const { models, owner } = await open();
    await owner.value(`
      for i in 0..700 { new_task().title("\\x00\\x01é" + i).save_task() }
      delete_task(700); new_flow().add_step(new_flow_step()).save_flow();
      grant_access("a", "read"); grant_access("b", "write", "task", 3)`);
    await clientOf(models, "Other\0").value("new_product().price(0.1).save_product()");
    const lines = await exported(models);
    const copy = await openModels(await target.create());
    expect(await copy.import(lines)).toBe(701);
    expect(await copy.import(lines)).toBe(701);
    expect(await exported(copy)).toEqual(lines);
    expect(await clientOf(copy).value("save_task(new_task()).id")).toBe(701);
  });

  test("an import with a bad line names it, and changes nothing", async () => {
    const { models, owner } = await open();
    await owner.value('new_task().title("mine").save_task()');
    const before = await exported(models);
    const line = (id: number, more = {}) =>
      JSON.stringify({ context: "owner", model: "task", id, fields: {}, ...more });
    const good = Array.from({ length: 600 }, (_, i) => line(i + 2));
    for (const [bad, words] of [
      ['{"context":', "it is not a whole JSON object"],
      ["7", "each line must be one JSON object"],
      ["[", "it begins a JSON array"],
      [line(0), '"id" cannot be 0'],
      [line(900, { model: "invoice" }), 'there is no model "invoice"'],
      [line(900, { fields: { status: "x" } }), "task.status takes one of"],
      [line(900, { fields: { titel: "x" } }), 'task has no field "titel"'],
      [line(900, { title: "x" }), 'a record has no key "title"'],
      [line(2, { fields: { title: "x" } }), "an earlier line has task 2"],
      [line(1), "the database has task 1"],
    ])
      await expect(models.import([...good, "", bad])).rejects.toThrow(`Line 602: ${words}`);
    expect(await exported(models)).toEqual(before);
    await models.import(`\uFEFF${line(1)}\r\n`, { replace: true });
    expect(await owner.value("get_task(1).title")).toBe("");
  });
});
