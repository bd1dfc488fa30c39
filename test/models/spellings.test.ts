import { describe, expect, test } from "vitest";
import { singularOf } from "../../src/models/definitions/naming.js";
import { createModelEngine, type Field } from "../../src/models/index.js";
import { clientOf } from "./client.js";

const models = await createModelEngine({ store: "sqlite::memory:" });
const owner = clientOf(models);

/** Rhai for a value that the field does not start with. */
function sampleOf(type: Field): string {
  if (type.kind === "list") return `[${sampleOf(type.item)}]`;
  if (type.kind === "record") return `new_${type.model.name}()`;
  if (type.kind === "enum") return `"${type.values.at(-1)}"`;
  return { text: '"a\\x00é😀"', float: "2.0", boolean: "true", integer: "-7", time: "9", reference: "8" }[
    type.kind
  ];
}

describe.each(models.definitions)("$name", ({ name, fields, methods = {} }) => {
  test("every field has every spelling, and survives a save", async () => {
    for (const [key, type] of Object.entries(fields)) {
      const setters = [`r.${key}(v)`, `${key}(r, v)`, `r.with_${key}(v)`, `r.set_${key}(v)`];
      const getters = [`r.${key}`, `r.get_${key}()`, `get_${name}_${key}(r)`];
      const adder = `add_${singularOf(key)}`;
      if (type.kind === "list" && !methods[adder]) setters.push(`${adder}(r, v[0])`);
      const checks = await owner.value(`
        let v = ${sampleOf(type)};
        let blank = new_${name}();
        let checks = [];
        ${setters.map((setter) => `let r = blank; let given = ${setter}; checks += [r.${key} == v, given == r];`).join("")}
        let r = blank; r.${key} = v;
        let r = save_${name}(r);
        checks += [${getters.map((getter) => `${getter} == v, type_of(${getter}) == type_of(v)`)}];
        checks + [blank.${key} != v, r.id]`);
      const id = (checks as unknown[]).pop();
      expect(checks, key).not.toContain(false);
      expect(await owner.value(`get_${name}(id).${key} == ${sampleOf(type)}`, { id }), key).toBe(true);
    }
  });

  test("every field refuses a wrong type by name", async () => {
    for (const key of Object.keys(fields))
      expect(await owner.error(`new_${name}().${key}(blob())`)).toMatch(
        RegExp(`: ${name}.${key} takes .+, not a blob`),
      );
  });
});

test.each([
  ['new_task().status("in_PROGRESS").status', "InProgress"],
  ['new_task().project_id("4294967295").project_id', 2 ** 32 - 1],
  ["type_of(new_product().price(3).price)", "f64"],
  ["[new_task().due_date == (), new_task().due_date(5).due_date(()).due_date == ()]", [true, true]],
  [
    'let a = new_task(); let b = a; b.title = "b"; b.tags.push("x"); [a.title, a.tags, b.tags]',
    ["", [], ["x"]],
  ],
  ["let f = new_flow().add_step(new_flow_step()); f.steps[0].step_order = 4; f.steps[0].step_order", 4],
  ["let f = new_flow().add_step(new_flow_step()); get_flow_steps(f).len()", 1],
  ["let r = new_signature_requirement(1, 2, `k`, `m`); [r.id, r.get_flow_step_id(), r.message]", [1, 2, "m"]],
  ["const T = new_task(); save_task(T).id > T.id", true],
  ["let t = save_task(new_task()); t.created_at > 0 && get_task_updated_at(t) <= timestamp_now()", true],
  ["format_timestamp(1685620800)", "2023-06-01 12:00:00 UTC"],
  ["fn timestamp_now() { 1 } fn new_task() { 2 } [timestamp_now(), new_task()]", [1, 2]],
  ["fn who() { [CALLER_ID, CONTEXT_ID] } who()", ["owner", "owner"]],
  ["type_of(new_flow_step())", "flow_step"],
  [
    "`${new_flow_step(3, 1)}`",
    'flow_step { id: 3, created_at: 0, updated_at: 0, description: (), step_order: 1, status: "" }',
  ],
  ["type_of(parse_json(new_product().price(2).to_json()).price)", "f64"],
  [
    "json_encode(#{ a: [new_attendee()] })",
    '{"a":[{"id":0,"created_at":0,"updated_at":0,"contact_id":0,"status":"NoResponse"}]}',
  ],
  [
    "#{ a: [new_attendee()] }",
    { a: [{ id: 0, created_at: 0, updated_at: 0, contact_id: 0, status: "NoResponse" }] },
  ],
])("%s", async (script, expected) => {
  expect(await owner.value(script)).toStrictEqual(expected);
});

test.each([
  [
    'new_task().status("Doing")',
    'task.status takes one of Todo, InProgress, Review, Done, Archived, not the text "Doing"',
  ],
  [
    "new_task().project_id(-1)",
    "task.project_id takes an id from 0 to 4294967295 or a saved project, not -1",
  ],
  ["new_task().project_id(4294967296)", "task.project_id takes an id"],
  ['new_task().project_id("1e3")', "task.project_id takes an id"],
  ["new_task().project_id(new_project())", "not an unsaved record of project"],
  ["new_task().title(())", "task.title takes text, not ()"],
  ['new_task().tags(["a", 1])', "task.tags[1] takes text, not 1"],
  ["new_image().width(1.5)", "image.width takes an integer"],
  ["new_image().width(9223372036854775807)", "not 9223372036854775807"],
  ["new_product().price(1.0 / 0.0)", "product.price takes a finite number"],
  ["new_flow().add_step(new_task())", "takes a record of flow_step, not an unsaved record of task"],
  ['new_flow("x", "y")', "flow.id takes an id"],
  ["new_book().status", 'book has no field "status". Its fields are id, created_at'],
  ["new_book().cancel()", "cancel is a function of listing, not of book"],
  ["save_task(new_book())", "save_task takes a record of task"],
  ["get_task(1.5)", "get_task takes an id"],
  ["get_task(404404)", "there is no task with the id 404404"],
  ["delete_task(404404)", "there is no task with the id 404404"],
  ["list_tasks(#{ state: 1 })", 'task has no field "state"'],
  ['list_tasks(#{ status: "x" })', "A filter on task.status takes one of Todo"],
  ["list_flows(#{ steps: 1 })", "cannot look into flow.steps"],
  ["list_tasks(7)", "The filter of a list is a map"],
  ["list_tasks(#{}, #{ offset: 1 })", 'no option "offset"'],
  ["list_tasks(#{}, #{ limit: -1 })", "limit takes an integer from 0 up"],
  ["format_timestamp(1685620800000)", "Unix seconds"],
  ['CALLER_ID = "x"', "Cannot modify constant CALLER_ID"],
  ['const T = new_task(); T.title("x")', "constant"],
  ['let b = new_book(); let page = "x"; page.pad(1000000, "x"); loop { b.add_page(page) }', "emory"],
])("%s fails", async (script, words) => {
  expect(await owner.error(script)).toContain(words);
});

test("a run without a caller says how to get one", async () => {
  await expect(models.engine.evalAsync("list_tasks()")).rejects.toThrow("no caller and no context");
  await expect(models.run("1", { callerId: "", contextId: "a" })).rejects.toThrow(
    "The id of the caller must be",
  );
});
