import { describe, expect, test } from "vitest";
import { t } from "../../src/engine/index.js";
import { pluralOf } from "../../src/models/definitions/naming.js";
import type { ModelDefinition } from "../../src/models/index.js";
import { bothDatabases } from "../store/databases.js";
import { clientOf, exported, openModels } from "./client.js";

/** Every call that reaches a model's record 1, spelled here apart from the code that generates them. */
function callsOf(model: ModelDefinition) {
  const { name } = model;
  const spelled = (names: string[], ...args: string[]) =>
    names.flatMap((fn) => args.flatMap((arg) => [`${fn}(${arg})`, `db::${fn}(${arg})`]));
  const guessed = `new_${name}().id(1)`;
  return {
    loads: spelled([`get_${name}`, `get_${name}_by_id`], "1"),
    lists: spelled(
      [`list_${pluralOf(model)}`, `get_${pluralOf(model)}`],
      "",
      "#{ id: 1 }",
      "#{}, #{ limit: 1 }",
    ),
    saves: spelled([`save_${name}`, `set_${name}`], guessed, `new_${name}()`),
    deletes: spelled([`delete_${name}`], "1", guessed),
  };
}

/** What each call gives or throws, all in one run that commits. */
const outcomesOf = (calls: string[]): string =>
  `let all = []; ${calls.map((call) => `try { all.push(${call}); } catch (e) { all.push(e); }`).join("")} all`;
const each = (calls: string[], outcome: unknown): unknown[] => calls.map(() => outcome);
const DENIED = expect.stringContaining("Access denied");

test("the calls below are all that reach the database", async () => {
  const { definitions, engine } = await openModels();
  const tried = definitions
    .flatMap((model) => Object.values(callsOf(model)).flat())
    .map((call) => call.split("(")[0]);
  const untried = engine.functionNames().filter((name) => name.startsWith("db::") && !tried.includes(name));
  expect(untried).toEqual(["db::grant_access", "db::list_grants", "db::revoke_access"]);
});

describe.each(bothDatabases())("on $dialect", ({ create }) => {
  async function withOneOfEach() {
    const models = await openModels(await create());
    const owner = clientOf(models);
    await owner.value(models.definitions.map(({ name }) => `save_${name}(new_${name}());`).join(""));
    const owned = async () =>
      (await exported(models)).filter((line) => /^{"context":"owner".*"fields"/.test(line));
    return { models, owner, guest: clientOf(models, "guest", "owner"), owned, before: await owned() };
  }

  test("no function reaches another context", async () => {
    const { models, owned, before } = await withOneOfEach();
    const other = clientOf(models, "other");
    for (const model of models.definitions) {
      const { loads, lists, saves, deletes } = callsOf(model);
      const missing = each([...loads, ...deletes], expect.stringContaining("not found"));
      expect(await other.value(outcomesOf([...loads, ...deletes, ...lists]))).toEqual([
        ...missing,
        ...each(lists, []),
      ]);
      await other.value([...saves, deletes[0]].join(";"));
    }
    expect(await owned()).toEqual(before);
  });

  test("every function needs a grant of its level on its model", async () => {
    const { models, owner, guest, owned, before } = await withOneOfEach();
    await clientOf(models, "other").value('grant_access("guest", "write")');
    await owner.value('grant_access("other", "write")');
    for (const model of models.definitions) {
      const { loads, lists, saves, deletes } = callsOf(model);
      const [reads, writes] = [
        [...loads, ...lists],
        [...saves, ...deletes],
      ];
      expect(await guest.value(outcomesOf([...reads, ...writes]))).toEqual(
        each([...reads, ...writes], DENIED),
      );
      await owner.value(`grant_access("guest", "read", "${model.name}")`);
      expect(await guest.value(outcomesOf([...loads, ...lists, ...writes]))).toMatchObject([
        ...each(loads, { id: 1 }),
        ...each(lists, [{ id: 1 }]),
        ...each(writes, DENIED),
      ]);
    }
    expect(await owned()).toEqual(before);
    await owner.value('grant_access("guest", "write")');
    for (const model of models.definitions)
      await guest.value([...callsOf(model).saves, callsOf(model).deletes[0]].join(";"));
  });

  test("a grant on one record opens no other", async () => {
    const { owner, guest } = await withOneOfEach();
    await owner.value('grant_access("guest", "write", "task", save_task(new_task()).id)');
    expect(await guest.value('get_task(2).title("mine").save_task(); list_tasks().map(|t| t.id)')).toEqual([
      2,
    ]);
    const others = [
      "get_task(1)",
      "get_task(404)",
      "save_task(new_task())",
      "get_task(2).id(1).save_task()",
      "get_book(2)",
    ];
    expect(await guest.value(outcomesOf(others))).toEqual(each(others, DENIED));
  });

  test("only the owner grants and revokes, with the rest of the run", async () => {
    const { owner, guest } = await withOneOfEach();
    await owner.error('grant_access("guest", "read"); throw "no"');
    expect(await owner.value("list_grants()")).toEqual([]);
    await owner.value('grant_access("guest", "write"); grant_access("guest", "read", "task", 1)');
    const calls = ['grant_access("x", "read")', 'revoke_access("x")', "list_grants()"];
    expect(await guest.value(outcomesOf(calls))).toEqual(each(calls, DENIED));
    expect(await owner.value('revoke_access("guest", "write")')).toBe(1);
    expect(await owner.value("list_grants()")).toEqual([
      { caller: "guest", level: "read", model: "task", id: 1 },
    ]);
    expect(await owner.value('[revoke_access("guest", "book"), revoke_access("guest", "task")]')).toEqual([
      0, 1,
    ]);
    expect(await guest.error("get_task(1)")).toEqual(DENIED);
  });

  test("a grant that is revoked during a run stops its commit", async () => {
    const { models, owner, guest } = await withOneOfEach();
    models.engine.registerAsyncFn("revoke", [], t.unit, () => owner.value('revoke_access("guest")'));
    await owner.value('grant_access("guest", "write")');
    expect(await guest.error("delete_task(1); revoke()")).toEqual(DENIED);
  });

  test("contexts that differ only in a NUL or a quote are apart", async () => {
    const models = await openModels(await create());
    for (const name of ["a", "a\0", "a\x010", "A", "a' or ''='"])
      expect(await clientOf(models, name).value("save_task(new_task()); list_tasks().len()")).toBe(1);
  });
});

test.each([
  ['grant_access("a", "admin")', '"read" or "write"'],
  ['grant_access("a", "read", "tsak")', 'no model "tsak"'],
  ['grant_access("a", "read", ())', "The model of a grant is its name"],
  ['grant_access("a", "read", "task", ())', "The id of a grant takes an id"],
  ['grant_access("a", "read", "task", new_task().id)', "cannot be 0"],
  ['revoke_access("a", "tsak")', 'no model "tsak"'],
])("%s is refused, not widened", async (script, words) => {
  expect(await clientOf(await openModels()).error(script)).toContain(words);
});
