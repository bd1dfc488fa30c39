import { type Engine, RhaiError } from "../../engine/index.js";
import { createModelEngine, type Identity, type ModelEngine } from "../../models/index.js";
import { StoreError } from "../../store/index.js";
import { type GivenFlags, settingOf } from "../flags.js";
import { UsageError } from "../usage-error.js";

const LOCAL = "local";
const LONGEST_ID = 256;

function idOf(flags: GivenFlags, name: "caller" | "context"): string {
  const { text, origin } = settingOf(flags, name) ?? { text: LOCAL };
  if (text !== "" && text.length <= LONGEST_ID) return text;
  throw new UsageError(`${origin} must have 1 to ${LONGEST_ID} characters`);
}

export function identityOf(flags: GivenFlags): Identity {
  return { callerId: idOf(flags, "caller"), contextId: idOf(flags, "context") };
}

/** The models as `--db` and `--setup` have them, in a new engine unless one is given. No database is opened yet. */
export async function loadModels(flags: GivenFlags, engine?: Engine): Promise<ModelEngine> {
  const models = await createModelEngine({ engine, store: settingOf(flags, "db")?.text });
  const setup = settingOf(flags, "setup");
  if (setup) await (await import("./setup.js")).applySetup(setup.text, models);
  return models;
}

/** A database that cannot be used is a bad file, wherever a script met it. A conflict is a failure of the run. */
export function plainly(error: unknown): unknown {
  const cause = error instanceof RhaiError ? error.cause : error;
  if (!(cause instanceof StoreError)) return error;
  return new (cause.code === "conflict" ? RhaiError : UsageError)(cause.message, { cause });
}

/** Does the work of one command, and closes the database. */
export async function withModels<T>(
  flags: GivenFlags,
  work: (models: ModelEngine) => Promise<T>,
  engine?: Engine,
): Promise<T> {
  const models = await loadModels(flags, engine);
  try {
    return await work(models);
  } catch (error) {
    throw plainly(error);
  } finally {
    await models.close();
  }
}

/** Runs a script of our own for the owner of `--context`. It can fail only for what the user gave it. */
export async function asOwner(
  models: ModelEngine,
  flags: GivenFlags,
  script: string,
  variables: Readonly<Record<string, unknown>>,
): Promise<unknown> {
  const owner = idOf(flags, "context");
  const { value, error } = await models.run(script, { callerId: owner, contextId: owner, variables });
  if (!error) return value;
  throw new UsageError((error.cause instanceof Error ? error.cause : error).message, { cause: error });
}
