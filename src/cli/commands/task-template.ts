import { checkRequiredVars, loadRendering, valuesOf } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import type { GivenFlags, Invocation } from "../flags.js";
import { inProject } from "../project/in-project.js";
import { printExactly } from "../project/printing.js";
import { UsageError } from "../usage-error.js";

function delimsOf(flags: GivenFlags): [string, string] | undefined {
  const apart = [flags["left-delim"], flags["right-delim"]].filter((each) => each !== undefined);
  const delims = [...(flags.delims === undefined ? [] : String(flags.delims).split(",")), ...apart];
  if (delims.length === 0) return undefined;
  if (delims.length === 2 && delims.every(Boolean)) return delims as [string, string];
  throw new UsageError("Give two delimiters: --delims '<<,>>', or both --left-delim and --right-delim");
}

function pairOf(word: string): [string, string] {
  const at = word.indexOf("=");
  if (at < 1)
    throw new UsageError(`A template's arguments have the form name=value, which '${word}' has not`);
  return [word.slice(0, at), word.slice(at + 1)];
}

export function template({ flags, operands: [name, ...pairs], rest }: Invocation): Promise<number> {
  const args = Object.fromEntries([...pairs, ...rest].map(pairOf));
  const request = {
    name,
    args,
    delims: delimsOf(flags),
    skipsProject: flags["ignore-project-overrides"] === true,
  };
  return inProject(flags, {}, async (project) => {
    const values = valuesOf(project, flags.env as string | undefined);
    checkRequiredVars(project, values);
    const { renderFile, writeUnderTmp } = await loadRendering();
    const text = renderFile(project, { ...request, vars: values.vars });
    if (typeof flags.output === "string") writeUnderTmp(project, flags.output, text);
    else printExactly(text);
    return EXIT.success;
  });
}
