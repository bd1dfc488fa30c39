import { existsSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../../system/index.js";
import { ProjectError } from "../errors.js";
import type { Documents } from "../files/documents.js";
import type { Schema } from "../files/schemas.js";
import type { Plugin, PluginRequest } from "../model.js";
import { shownPath } from "../showing.js";
import { EMPTY } from "../tree.js";

const SCHEMA_FILE = ".schema/schema.json";

function schemaTextOf({ folder }: Plugin): string | undefined {
  const file = join(folder, SCHEMA_FILE);
  return existsSync(file) ? readTextFile(file, { name: shownPath(file) }) : undefined;
}

function brokenSchema({ label }: Plugin, error: unknown): ProjectError {
  return new ProjectError(
    `The ${SCHEMA_FILE} of the plugin '${label}' is not valid: ${(error as Error).message}`,
  );
}

/** The schema of a plugin's settings, which loading the project has found to be valid. */
export function settingsSchemaOf(plugin: Plugin): Schema | undefined {
  const text = schemaTextOf(plugin);
  return text === undefined ? undefined : JSON.parse(text);
}

/** `requests` are those that gave the settings, the nearest first. */
export async function checkSettings(
  plugin: Plugin,
  requests: readonly PluginRequest[],
  documents: Documents,
): Promise<void> {
  const text = schemaTextOf(plugin);
  if (text === undefined) return;
  await documents.once(`settings ${plugin.folder}`, text + JSON.stringify(plugin.settings), async () => {
    const { validate } = await import("../files/validation.js");
    const sources = requests.map(({ place, settings }) => ({
      file: place.file,
      tree: settings ?? { ...EMPTY, ...place },
    }));
    try {
      await validate(JSON.parse(text), plugin.settings, sources, `the settings of '${plugin.label}'`);
    } catch (error) {
      throw error instanceof ProjectError ? error : brokenSchema(plugin, error);
    }
  });
}
