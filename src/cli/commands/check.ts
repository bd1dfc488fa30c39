import { type Engine, RhaiError } from "../../engine/index.js";
import { compileFile, FileError } from "../../system/index.js";
import { EXIT, errorRecord, reportFailure } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { scriptEngine } from "../script-engine.js";
import { UsageError } from "../usage-error.js";

type Problem = RhaiError | FileError;

function problemsIn(engine: Engine, file: string, isSyntaxOnly: boolean): Problem[] {
  try {
    const script = compileFile(engine, file === "-" ? 0 : file);
    return isSyntaxOnly ? [] : engine.check(script, { variables: { ARGS: [] } });
  } catch (error) {
    if (error instanceof RhaiError || error instanceof FileError) return [error];
    throw error;
  }
}

function recordOf(problem: Problem): object {
  if (problem instanceof RhaiError) return errorRecord(problem, undefined);
  return { kind: "File", message: problem.message, line: null, column: null, source: problem.path };
}

export function check({ flags, operands, rest }: Invocation): number {
  const files = [...operands, ...rest];
  if (files.length === 0) throw new UsageError("Give the scripts to check: files, or - for standard input");
  const isJson = switchOf(flags, "json");
  const isSyntaxOnly = switchOf(flags, "syntax-only");
  const engine = scriptEngine({}, {});
  const problems = files.flatMap((file) => problemsIn(engine, file, isSyntaxOnly));
  if (isJson) {
    const status = problems.length === 0 ? "completed" : "error";
    stdout.line(JSON.stringify({ status, errors: problems.map(recordOf) }));
  } else for (const problem of problems) reportFailure(problem, flags.verbose === true);
  if (problems.some((problem) => problem instanceof FileError)) return EXIT.wrongCall;
  return problems.length > 0 ? EXIT.scriptFailed : EXIT.success;
}
