import { type Engine, RhaiError, Script } from "../../engine/index.js";
import { compileFile, FileError } from "../../system/index.js";
import { EXIT, errorRecord, reportFailure } from "../failure.js";
import { type GivenFlags, type Invocation, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { asksForModels, mayBeInModels } from "../records/need.js";
import { scriptEngine } from "../script-engine.js";
import { UsageError } from "../usage-error.js";

type Problem = RhaiError | FileError;

function compile(engine: Engine, file: string): Script | Problem {
  try {
    return compileFile(engine, file === "-" ? 0 : file);
  } catch (error) {
    if (error instanceof RhaiError || error instanceof FileError) return error;
    throw error;
  }
}

async function problemsIn(files: readonly string[], flags: GivenFlags): Promise<Problem[]> {
  const isSyntaxOnly = switchOf(flags, "syntax-only");
  const engine = scriptEngine({}, {});
  const addModels = async (): Promise<unknown> =>
    (await import("../records/models.js")).loadModels(flags, engine);
  const hasModels = asksForModels(flags);
  if (hasModels) await addModels();
  const compiled = files.map((file) => compile(engine, file));
  const find = (): Problem[] =>
    compiled.flatMap((each): Problem[] => {
      if (!(each instanceof Script)) return [each];
      return isSyntaxOnly ? [] : engine.check(each, { variables: { ARGS: [] } });
    });
  const problems = find();
  if (hasModels || !problems.some((each) => each instanceof RhaiError && mayBeInModels(each)))
    return problems;
  await addModels();
  return find();
}

function recordOf(problem: Problem): object {
  if (problem instanceof RhaiError) return errorRecord(problem, undefined);
  return { kind: "File", message: problem.message, line: null, column: null, source: problem.path };
}

export async function check({ flags, operands, rest }: Invocation): Promise<number> {
  const files = [...operands, ...rest];
  if (files.length === 0) throw new UsageError("Give the scripts to check: files, or - for standard input");
  const isJson = switchOf(flags, "json");
  const problems = await problemsIn(files, flags);
  if (isJson) {
    const status = problems.length === 0 ? "completed" : "error";
    stdout.line(JSON.stringify({ status, errors: problems.map(recordOf) }));
  } else for (const problem of problems) reportFailure(problem, flags.verbose === true);
  if (problems.some((problem) => problem instanceof FileError)) return EXIT.wrongCall;
  return problems.length > 0 ? EXIT.scriptFailed : EXIT.success;
}
