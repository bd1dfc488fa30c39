import { type Capture, type Engine, RhaiError, type RunOptions, type Script, t } from "../../engine/index.js";
import { compileFile } from "../../system/index.js";
import { EXIT, errorRecord } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { grantsOf } from "../grants.js";
import { onLargeThread } from "../large-thread.js";
import { limitsOf } from "../limits.js";
import { stdout } from "../output/streams.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";
import { UsageError } from "../usage-error.js";

/** A script that is ready to be compiled and run. */
interface Job {
  readonly engine: Engine;
  readonly name: string | undefined;
  readonly options: RunOptions;
  /** Only `http::` needs an async run. In any other, a script that imports or sleeps is compiled to plainer code. */
  readonly waits: boolean;
  compile(): Script;
}

async function printValue({ engine, options, waits, compile }: Job): Promise<number> {
  const typed = { ...options, as: t.dynamic };
  const value = waits ? await engine.evalAsync(compile(), typed) : engine.eval(compile(), typed);
  if (value.type !== "()") stdout.line(value.toString());
  return EXIT.success;
}

function capture({ engine, options, waits, compile }: Job): Capture | Promise<Capture> {
  try {
    return waits ? engine.captureAsync(compile(), options) : engine.capture(compile(), options);
  } catch (error) {
    if (!(error instanceof RhaiError)) throw error;
    return { status: "error", error, output: "", prints: [] };
  }
}

async function printJson(job: Job): Promise<number> {
  const { status, output, prints, error } = await capture(job);
  stdout.line(JSON.stringify({ status, output, prints, error: error && errorRecord(error, job.name) }));
  return error ? EXIT.scriptFailed : EXIT.success;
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
  const engine = scriptEngine({ limits, moduleResolver, ...(isJson ? {} : PRINTING) }, grants);
  const job: Job = {
    engine,
    name,
    options: { variables: { ARGS: [...operands.slice(1), ...rest] } },
    waits: grants.net !== undefined,
    compile: () =>
      file === undefined ? engine.compile(code as string) : compileFile(engine, isPiped ? 0 : file, { name }),
  };
  return isJson ? printJson(job) : printValue(job);
}
