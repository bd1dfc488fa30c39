import { ANONYMOUS } from "../syntax/functions.js";
import type { Offset, Source } from "../syntax/source.js";
import { type Crossing, Fault } from "./fault.js";
import { stackOverflow, tooLarge } from "./faults.js";
import type { Run } from "./run.js";
import { share, untag } from "./values/container.js";
import { emptyMap } from "./values/map.js";
import { toStr } from "./values/text.js";
import type { Value } from "./values/value.js";

/** Turns the JavaScript engine's own limits into ours. Anything else that is no fault stays as it is. */
export function asFault(error: unknown): unknown {
  // A regular expression that is first used at the end of the stack throws a `SyntaxError`, so none is used here.
  if (!(error instanceof Error) || !["RangeError", "SyntaxError", "InternalError"].includes(error.name))
    return error;
  const says = (word: string): boolean => error.message.toLowerCase().includes(word);
  if (["call stack", "stack overflow", "recursion"].some(says))
    return stackOverflow().hinting("calls or data nest too deeply");
  return error.name !== "SyntaxError" && ["length", "allocation", "size"].some(says)
    ? tooLarge("Memory in use")
    : error;
}

/** What a compiled function makes of an error that leaves it. The top level of a script has no `name`. */
export function leave(error: unknown, source: Source, at: Offset, name: string | undefined): unknown {
  const fault = asFault(error);
  if (!(fault instanceof Fault)) return fault;
  fault.place(source, at);
  return name === undefined ? fault : fault.cross(name);
}

/** What `try` makes of an error: the fault, if a script may catch it. */
export function intercept(error: unknown, source: Source, at: Offset): Fault {
  if (error instanceof Fault && error.catchable) return error.place(source, at);
  throw error;
}

/** The error that a compiled function has just returned with. */
export function takeThrown(run: Run, source: Source, at: Offset): Fault {
  const fault = run.thrown as Fault;
  run.thrown = undefined;
  return fault.place(source, at);
}

/** A `throw` without a value in a `catch` block raises the caught error again, from there. */
export function rethrown(fault: Fault, caught: Fault): Fault {
  if (untag(fault.value) !== undefined) return fault;
  const outermost = caught.calls.at(-1) ?? caught;
  outermost.at = fault.at;
  outermost.source = fault.source;
  return caught;
}

function located({ source, at }: Crossing | Fault): string {
  const position = source?.position(at);
  return position ? ` (line ${position.line}, position ${position.column})` : "";
}

function crossed({ name, isModule }: Crossing, from: Source | undefined): string {
  if (isModule) return `\nin module '${name}'`;
  const call = name.startsWith(ANONYMOUS) ? "\nin closure call" : `\nin call to function '${name}'`;
  return from?.isModule ? `${call} (from '${from.name}')` : call;
}

/** The value of a `catch` variable: what was thrown, or a map that describes the outermost call or the error. */
export function caughtValue(run: Run, fault: Fault): Value {
  if (fault.kind === "Runtime") return share(fault.value);
  const { calls } = fault;
  let { message } = fault;
  calls.forEach((call, i) => {
    const inner = i === 0 ? fault : calls[i - 1];
    const within = inner.source?.isModule && !call.isModule ? ` @ '${inner.source.name}'` : "";
    message += within + located(inner) + crossed(call, inner.source);
  });
  const outer = calls.at(-1);
  const from = (calls.at(-2) ?? fault).source;
  const { source, at } = outer ?? fault;
  const position = source?.position(at);
  const map = emptyMap(run);
  const put = (key: string, value: Value): void =>
    map.setField(run, key, typeof value === "string" ? toStr(run, value) : value);
  if (!outer) for (const key in fault.details) put(key, fault.details[key]);
  put("error", !outer ? `Error${fault.kind}` : outer.isModule ? "ErrorInModule" : "ErrorInFunctionCall");
  if (outer) put(outer.isModule ? "module" : "function", outer.name);
  if (position) put("line", position.line);
  put("message", message);
  if (position) put("position", position.column);
  if (outer && !outer.isModule) put("source", (from?.isModule && from.name) || "");
  else if (source?.isModule) put("source", source.name);
  return map;
}
