import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import * as engine from "../../engine/index.js";
import * as models from "../../models/index.js";
import * as store from "../../store/index.js";
import * as system from "../../system/index.js";
import { messageOf } from "../dispatch-error.js";

const OWN_COPY = {
  rhaiway: engine,
  "rhaiway/system": system,
  "rhaiway/store": store,
  "rhaiway/models": models,
};

function findsThisCopy(url: string): boolean {
  try {
    return createRequire(url).resolve("rhaiway") === fileURLToPath(new URL("engine.js", import.meta.url));
  } catch {
    return false;
  }
}

/** A module that would find another copy of the package, or none, is given this one. That costs a thread. */
function load(url: string): Promise<{ default?: unknown }> {
  if (findsThisCopy(url)) return import(url);
  return createRequire(import.meta.url)("./importer.cjs").importSharing(url, OWN_COPY);
}

export async function applySetup(url: string, modelEngine: models.ModelEngine): Promise<void> {
  const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (file && !existsSync(file)) throw new TypeError(`There is no setup module ${file}`);
  try {
    const { default: setUp } = await load(url);
    if (typeof setUp !== "function") throw new Error("its default export is not a function");
    await setUp(modelEngine);
  } catch (error) {
    throw new TypeError(`The setup module ${file ?? url} failed: ${messageOf(error)}`);
  }
}
