import {
  type Capture,
  type Dynamic,
  type Engine,
  RhaiError,
  type RunOptions,
  type Script,
  t,
} from "../../engine/index.js";
import type { ModelEngine } from "../../models/index.js";
import { compileFile } from "../../system/index.js";
import { EXIT, errorRecord } from "../failure.js";
import { type GivenFlags, type Invocation, switchOf } from "../flags.js";
import { grantsOf } from "../grants.js";
import { onLargeThread } from "../large-thread.js";
import { limitOptionsOf, limitsOf } from "../limits.js";
import { stdout } from "../output/streams.js";
import { asksForModels, needsModels } from "../records/need.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";
import { UsageError } from "../usage-error.js";

/** A script that is ready to be compiled and run. */
interface Job {
  readonly engine: Engine;
  readonly name: string | undefined;
  readonly options: RunOptions;
  readonly isJson: boolean;
  /** Only `http::` and records need an async run. In any other, a script that imports or sleeps is compiled to plainer code. */
  readonly waits: boolean;
  compile(): Script;
  needsModels(script: Script): boolean;
}

function printValue(value: Dynamic): number {
  if (value.type !== "()") stdout.line(value.toString());
  return EXIT.success;
}

function printJson({ status, output, prints, error }: Capture, name: string | undefined): number {
  stdout.line(JSON.stringify({ status, output, prints, error: error && errorRecord(error, name) }));
  return error ? EXIT.scriptFailed : EXIT.success;
}

async function runPlainly({ engine, name, options, isJson, waits }: Job, script: Script): Promise<number> {
  if (isJson) return printJson(await engine[waits ? "captureAsync" : "capture"](script, options), name);
  const typed = { ...options, as: t.dynamic };
  return printValue(waits ? await engine.evalAsync(script, typed) : engine.eval(script, typed));
}

/** A script that is not compiled yet is compiled after `--setup`, which may add syntax. */
async function runWithModels(job: Job, flags: GivenFlags, compiled: Script | undefined): Promise<number> {
  const { engine, name, options, isJson } = job;
  const { identityOf, plainly, withModels } = await import("../records/models.js");
  const identity = identityOf(flags);
  const work = async (models: ModelEngine): Promise<number> => {
    const script = compiled ?? job.compile();
    if (isJson) {
      const result = await models.run(script, { ...options, ...identity });
      if (plainly(result.error) instanceof UsageError) throw result.error;
      return printJson(result, name);
    }
    return printValue(
      await models.transaction(identity, (tag) =>
        engine.evalAsync(script, { ...options, tag, as: t.dynamic }),
      ),
    );
  };
  return withModels(flags, work, engine);
}

async function perform(job: Job, flags: GivenFlags): Promise<number> {
  try {
    const script = asksForModels(flags) ? undefined : job.compile();
    return await (script && !job.needsModels(script)
      ? runPlainly(job, script)
      : runWithModels(job, flags, script));
  } catch (error) {
    if (!job.isJson || !(error instanceof RhaiError)) throw error;
    return printJson({ status: "error", error, output: "", prints: [] }, job.name);
  }
}

export function run({ flags, operands, rest }: Invocation): Promise<number> {
  const code = flags.eval as string | undefined;
  const file = operands.at(0);
  if (code === undefined && file === undefined)
    throw new UsageError("Give a script to run: a file, - for standard input, or -e CODE");
  if (code !== undefined && file !== undefined)
    throw new UsageError("Give either a file or -e, not both. The script's arguments go after --");
  const isJson = switchOf(flags, "json");
  const grants = grantsOf(flags);
  const limits = limitsOf(flags);
  const elsewhere = onLargeThread(limits);
  if (elsewhere) return elsewhere;

  const isPiped = file === "-";
  const name = isPiped ? "<stdin>" : file;
  const moduleResolver = resolverFor(isPiped ? undefined : file, grants);
  const engine = scriptEngine(
    { ...limitOptionsOf(limits), moduleResolver, ...(isJson ? {} : PRINTING) },
    grants,
  );
  const job: Job = {
    engine,
    name,
    options: { variables: { ARGS: [...operands.slice(1), ...rest] } },
    isJson,
    waits: grants.net !== undefined,
    compile: () =>
      file === undefined ? engine.compile(code as string) : compileFile(engine, isPiped ? 0 : file, { name }),
    needsModels(script) {
      const isNeeded = needsModels(engine, script, job.options, moduleResolver);
      // The script may write a module before it imports it.
      if (grants.fs || grants.exec) moduleResolver.clearCache();
      return isNeeded;
    },
  };
  return perform(job, flags);
}
