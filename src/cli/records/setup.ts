import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import * as engine from "../../engine/index.js";
import * as models from "../../models/index.js";
import * as store from "../../store/index.js";
import * as system from "../../system/index.js";
import { UsageError } from "../usage-error.js";
import type * as Importer from "./importer.js";

const PARTS = { rhaiway: engine, "rhaiway/models": models, "rhaiway/store": store, "rhaiway/system": system };

function failure(file: string, error: unknown): UsageError {
  const { message = String(error), stack = "" } = Object(error) as Partial<Error>;
  const line = /^:\d+/.exec(stack.split(pathToFileURL(file).href)[1] ?? "")?.[0] ?? "";
  return new UsageError(`The setup module ${file}${line} failed: ${message}`, { cause: error });
}

/** Loads the module of `--setup`, and calls its default export with the model engine. */
export async function applySetup(file: string, modelEngine: models.ModelEngine): Promise<void> {
  if (!existsSync(file)) throw new system.FileError(file, "there is no such setup module");
  const { importSharing }: typeof Importer = createRequire(import.meta.url)("./importer.cjs");
  try {
    const { default: setUp } = await importSharing(pathToFileURL(file).href, PARTS);
    if (typeof setUp !== "function")
      throw new Error("its default export must be a function, as in: export default (models) => { … }");
    await setUp(modelEngine);
  } catch (error) {
    throw failure(file, error);
  }
}
