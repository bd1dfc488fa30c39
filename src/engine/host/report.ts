import { Fault } from "../runtime/fault.js";
import { rustText } from "../runtime/format.js";
import type { Run } from "../runtime/run.js";
import { asFault } from "../runtime/unwind.js";
import { untag } from "../runtime/values/container.js";
import { RhaiError } from "./error.js";
import { hintFor } from "./hints.js";
import { toHost } from "./to-host.js";

/** Nothing but `new Function` throws an `EvalError`. */
function cannotCompile(cause: EvalError): Fault {
  const fault = new Fault(
    "System",
    "Scripts are compiled to JavaScript, which is forbidden here: a page's Content Security Policy must allow 'unsafe-eval'",
  );
  fault.cause = cause;
  return fault;
}

/** What the host gets for an error of a run. One that is no fault of the script's stays as it is. */
export function reportOf(run: Run, error: unknown, variables: () => readonly string[]): unknown {
  const fault = error instanceof EvalError ? cannotCompile(error) : asFault(error);
  if (!(fault instanceof Fault)) return fault;
  let { message } = fault;
  let value: unknown;
  if (fault.kind === "Runtime" && message === "") {
    try {
      const text = untag(fault.value) === undefined ? "" : rustText(run, fault.value);
      message = text === "" ? "Runtime error" : `Runtime error: ${text}`;
      value = toHost(run, fault.value);
    } catch (failure) {
      // What was thrown is too large or too deep to show, and that limit becomes the error.
      const limit = asFault(failure);
      return reportOf(
        run,
        limit instanceof Fault && fault.source ? limit.place(fault.source, fault.at) : limit,
        variables,
      );
    }
  }
  const { library } = run;
  const { functions } = run.main;
  const imports = new Map(run.imports.map(({ alias, module }) => [alias, module]));
  const hint = (): string | undefined =>
    hintFor(fault, { library, functions, imports, variables: variables() });
  return new RhaiError(message, { value, cause: fault.cause }, { fault, hint });
}
