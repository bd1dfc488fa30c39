import { drawMermaid, drawSvg, FlowError, graphOf, readFlow } from "../../flows/index.js";
import { FileError } from "../../system/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { engineOf, plainly } from "../flow/opening.js";
import { stderr, stdout } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

export async function check({ flags, operands: [file] }: Invocation): Promise<number> {
  const engine = await engineOf(flags);
  if (!switchOf(flags, "json")) {
    const { name, steps } = await plainly(() => readFlow({ file }, { engine }));
    stderr.line(`The flow ${name} is valid, with ${steps.length} step${steps.length === 1 ? "" : "s"}`);
    return EXIT.success;
  }
  let errors: readonly object[] = [];
  try {
    readFlow({ file }, { engine });
  } catch (error) {
    if (error instanceof FlowError) errors = error.problems.map((problem) => ({ kind: "Flow", ...problem }));
    else if (error instanceof FileError)
      errors = [{ kind: "File", message: error.message, path: "", source: file, line: null, column: null }];
    else throw error;
  }
  stdout.line(JSON.stringify({ status: errors.length === 0 ? "completed" : "error", errors }));
  return errors.length === 0 ? EXIT.success : EXIT.wrongCall;
}

export async function graph({ flags, operands: [file] }: Invocation): Promise<number> {
  const { format = "mermaid" } = flags;
  if (format !== "mermaid" && format !== "svg")
    throw new UsageError(`--format must be mermaid or svg, not '${format}'`);
  const flow = await plainly(async () => readFlow({ file }, { engine: await engineOf(flags) }));
  const steps = graphOf(flow);
  stdout.line(format === "svg" ? drawSvg(steps, { title: flow.name, standalone: true }) : drawMermaid(steps));
  return EXIT.success;
}
