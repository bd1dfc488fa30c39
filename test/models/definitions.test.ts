import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defineModel, field } from "../../src/models/index.js";
import { finish, ROOT } from "../cli/binary.js";
import { clientOf, openModels } from "./client.js";

const line = defineModel({ name: "line", fields: { amount: field.float() } });
const inquiry = defineModel({
  name: "inquiry",
  fields: {
    urgent: field.boolean({ default: true }),
    constructor: field.text(),
    lines: field.list(field.record(line)),
    people: field.list(field.text(), { singular: "person" }),
  },
  positional: ["urgent"],
  methods: {
    total: { params: {}, run: ({ lines }) => lines.reduce((sum, { amount }) => sum + amount, 0) },
    spoil: { params: {}, run: (record) => void Object.assign(record, { urgent: "yes" }) },
  },
});

test("a user's model gets what a built-in one has", async () => {
  const models = (await openModels()).add(inquiry);
  const owner = clientOf(models);
  await owner.value('new_inquiry(false).add_person("p").add_line(new_line().amount(2.5)).save_inquiry()');
  const script = "let i = db::list_inquiries(#{ urgent: false })[0]; [i.total(), i.people, i.constructor]";
  expect(await owner.value(script)).toEqual([2.5, ["p"], ""]);
  expect(await owner.error("new_inquiry().spoil()")).toContain("inquiry.urgent takes true or false");
  expect(models.reference()).toMatch(/\| `urgent` +\| boolean +\| `true` +\|/);
});

test.each([
  [{ name: "Invoice", fields: {} }, "snake_case"],
  [{ name: "a" }, "needs an object of fields"],
  [{ name: "a", fields: {}, method: {} }, "unknown part 'method'"],
  [{ name: "a", fields: { id: field.text() } }, "every record has id"],
  [{ name: "a", fields: { b: "text" } }, "a.b must be a type such as field.text()"],
  [{ name: "a", fields: { "b'": field.text() } }, "snake_case"],
  [{ name: "a", fields: { b: field.enum([]) } }, "needs a list of values"],
  [{ name: "a", fields: { b: field.enum(["AB", "a_b"]) } }, "must differ"],
  [{ name: "a", fields: { b: field.integer({ default: 0.5 }) } }, "the default of a.b takes an integer"],
  [{ name: "a", fields: {}, positional: ["b"] }, "'b' is no field of a"],
  [{ name: "a", fields: {}, methods: { b() {} } }, "the method a.b must be"],
])("%j is refused", (definition, words) => {
  expect(() => defineModel(definition as never)).toThrow(words);
});

test("a model cannot take another's name or functions", async () => {
  const models = await openModels();
  expect(() => models.add(defineModel({ name: "task", fields: {} }))).toThrow("already a model named 'task'");
  expect(() => models.add(defineModel({ name: "tasks", fields: {} }))).toThrow("get_tasks, which is taken");
  expect(await clientOf(models).value("db::get_tasks(#{})")).toEqual([]);
});

test("docs/models.md is what the definitions give", async () => {
  const { stdout } = await finish([process.execPath, `${ROOT}tools/model-docs.js`, "--print"]);
  expect(readFileSync(`${ROOT}docs/models.md`, "utf8")).toBe(stdout);
});
