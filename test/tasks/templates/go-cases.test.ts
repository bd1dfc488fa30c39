import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { renderTemplate, TemplateError } from "../../../src/tasks/templates/index.js";

// The answers are Go's own. Add a template to cases.json, then run `node tools/go-templates/compare.js --record`.

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");
const data: unknown = JSON.parse(read("data.json"), (_, value) =>
  Number.isInteger(value) ? BigInt(value) : value,
);
const cases: { template: string; output?: string }[] = JSON.parse(read("cases.json"));

test.each(cases)("$template", ({ template, output }) => {
  const render = (): string => renderTemplate(template, data, { name: "case" });
  if (output === undefined) expect(render).toThrow(TemplateError);
  else expect(render()).toBe(output);
});
