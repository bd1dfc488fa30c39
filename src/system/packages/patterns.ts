import type { RE2JS } from "re2js";
import type { CallContext } from "../../engine/index.js";
import { beforeDeadline } from "./deadline.js";

const LONGEST_PATTERN = 2 ** 14;
/** Repeats multiply: `a{1000}` is a thousand instructions. */
const MOST_INSTRUCTIONS = 2 ** 16;
/** Each may grow an automaton of up to 8 MiB, which the memory limit does not see. */
const MOST_CACHED = 32;
/** Characters times instructions that are sure to be matched within a few milliseconds. */
const BRIEF_WORK = 2 ** 18;

let library: typeof import("re2js") | undefined;
/** The least recently compiled comes first. */
const cache = new Map<string, RE2JS>();

export function escapePattern(text: string): string {
  return text.replace(/[\\.+*?()|[\]{}^$-]/g, "\\$&");
}

function compile(context: CallContext, source: string): RE2JS {
  if (source.length > LONGEST_PATTERN)
    throw new Error(`A regular expression may have ${LONGEST_PATTERN} characters at most`);
  // Loaded on first use, and synchronously, so that it costs other scripts nothing and works under `eval`.
  library ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)(
    "re2js",
  ) as typeof import("re2js");
  const { RE2JS, RE2JSException } = library;
  let pattern: RE2JS;
  try {
    pattern = beforeDeadline(
      context,
      () => RE2JS.compile(source),
      () => {},
    );
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    throw new Error(`Invalid regular expression: ${error.message.replace("error parsing regexp: ", "")}`);
  }
  if (pattern.programSize() > MOST_INSTRUCTIONS) throw new Error("The regular expression is too complex");
  if (cache.size >= MOST_CACHED) cache.delete(cache.keys().next().value as string);
  cache.set(source, pattern);
  return pattern;
}

/** Does `work` with a compiled pattern on `text`. Matching takes linear time, but that can still be too long. */
export function withPattern<T>(
  context: CallContext,
  source: string,
  text: string,
  work: (pattern: RE2JS) => T,
): T {
  const pattern = cache.get(source) ?? compile(context, source);
  if (text.length * pattern.programSize() < BRIEF_WORK) {
    context.checkpoint();
    return work(pattern);
  }
  return beforeDeadline(
    context,
    () => work(pattern),
    () => cache.delete(source),
  );
}
