import { join } from "node:path";
import { type Schema, taskFileSchema } from "./files/schemas.js";
import { settingsSchemaOf } from "./plans/plugin-settings.js";
import type { Project } from "./project.js";
import { makeIgnoredFolder, writeWhole } from "./state.js";

/** A schema that moves into another must have its inner references follow it. */
function movedTo(pointer: string, { $schema, $id, ...schema }: Schema): Schema {
  const follow = (key: string, value: unknown): unknown =>
    key === "$ref" && typeof value === "string" ? value.replace(/^#(?=\/|$)/, pointer) : value;
  return JSON.parse(JSON.stringify(schema), follow);
}

/** Writes our schema with those of the project's plugins in it, and gives the file's path. */
export function writeEditorSchema({ plugins, catalogue, state }: Project): string {
  const definitions: Record<string, Schema> = {};
  const patternProperties: Record<string, Schema> = {};
  for (const [index, plugin] of plugins.entries()) {
    const schema = settingsSchemaOf(plugin);
    if (!schema) continue;
    const $ref = `#/definitions/plugin${index}`;
    definitions[`plugin${index}`] = movedTo($ref, schema);
    const names = plugin.spellings.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    patternProperties[`^(${names.join("|")})([@#].*)?$`] = { if: { type: "null" }, else: { $ref } };
  }
  const kinds = [...catalogue.kinds].map(([name, { description }]) => [name, { description }]);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "rhaiway.yaml",
    ...taskFileSchema(Object.fromEntries(kinds), { patternProperties }),
    definitions,
  };
  const file = join(state.folder, "schema.json");
  makeIgnoredFolder(state.folder);
  writeWhole(file, `${JSON.stringify(schema, null, 2)}\n`);
  return file;
}
