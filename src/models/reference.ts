import { appenderName } from "./bindings/record-functions.js";
import type { ModelDefinition } from "./definitions/definition.js";
import type { Field } from "./definitions/field.js";
import { pluralOf } from "./definitions/naming.js";
import { startOf } from "./definitions/values.js";

const code = (text: string): string => `\`${text}\``;

function typeText(type: Field): string {
  if (type.optional) return `optional ${typeText({ ...type, optional: false })}`;
  if (type.kind === "list") return `list of ${typeText(type.item)}`;
  if (type.kind === "record") return `[${type.model.name}](#${type.model.name})`;
  if (type.kind === "enum") return type.values.map(code).join(", ");
  if (type.kind === "reference") return type.target ? `id of [${type.target}](#${type.target})` : "id";
  return type.kind;
}

function startText(type: Field): string {
  if (type.optional) return code("()");
  return type.kind === "record" ? code(`new_${type.model.name}()`) : code(JSON.stringify(startOf(type)));
}

function table(header: readonly string[], body: readonly (readonly string[])[]): string {
  const rows = body.map((cells) => cells.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = header.map((title, i) => Math.max(title.length, ...rows.map((cells) => cells[i].length)));
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    .join("\n");
}

function sectionOf(model: ModelDefinition): string[] {
  const { name, description, fields, positional = [], methods = {} } = model;
  const functions = [
    `new_${name}()`,
    ...(positional.length > 0 ? [`new_${name}(${positional.join(", ")})`] : []),
    `save_${name}(record)`,
    `get_${name}(id)`,
    `delete_${name}(id)`,
    `list_${pluralOf(model)}()`,
  ];
  const fieldRows = Object.entries(fields).map(([key, type]) => {
    const appender = appenderName(key, type);
    return [code(key), `${typeText(type)}${appender ? `; ${code(appender)} appends` : ""}`, startText(type)];
  });
  const methodRows = Object.entries(methods).map(([key, method]) => [
    code(`${key}(${Object.keys(method.params).join(", ")})`),
    Object.values(method.params).map(typeText).join("; "),
    method.description ?? "",
  ]);
  return [
    `### ${name}`,
    ...(description ? [description] : []),
    functions.map(code).join(", "),
    table(["Field", "Type", "Starts as"], fieldRows),
    ...(methodRows.length > 0 ? [table(["Method", "Takes", "Does"], methodRows)] : []),
  ];
}

/** Markdown: a heading for each domain, and under it one for each model. */
export function referenceOf(models: readonly ModelDefinition[]): string {
  const domainOf = ({ domain = "other" }: ModelDefinition): string => domain;
  const blocks = [...new Set(models.map(domainOf))].flatMap((domain) => [
    `## Domain ${domain}`,
    ...models.filter((model) => domainOf(model) === domain).flatMap(sectionOf),
  ]);
  return `${blocks.join("\n\n")}\n`;
}
