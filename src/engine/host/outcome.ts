import { Fault } from "../runtime/fault.js";
import { display } from "../runtime/format.js";
import type { Run } from "../runtime/run.js";
import { flat } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { codecOf, outward } from "./codec.js";
import type { RhaiError } from "./error.js";
import { isThenable } from "./host-code.js";
import { Exporter, toHost } from "./to-host.js";
import type { RhaiType } from "./types.js";

/** How a script ended, with all that it printed until then. */
export type Capture =
  | {
      readonly status: "completed";
      readonly value: unknown;
      /** The value as `print` shows it. */
      readonly output: string;
      readonly prints: string[];
      readonly error?: undefined;
    }
  | {
      readonly status: "error";
      readonly error: RhaiError;
      readonly output: "";
      readonly prints: string[];
      readonly value?: undefined;
    };

function typed(run: Run, value: Value, type: RhaiType): unknown {
  const codec = codecOf(type, "The option 'as'");
  try {
    return outward(new Exporter(run), codec, value);
  } catch (error) {
    if (!(error instanceof Fault) || error.kind !== "MismatchDataType") throw error;
    throw new Fault("MismatchOutputType", error.message.replace("Data type", "Output type"));
  }
}

/** @internal A script's value for the host. A promise would call a `then` in it, and let the script settle it or never. */
export function resultOf(run: Run, value: Value, promised: boolean, type?: RhaiType): unknown {
  const result = type ? typed(run, value, type) : toHost(run, value);
  if (!promised || !isThenable(result)) return result;
  throw new Fault(
    "MismatchOutputType",
    "Cannot convert a value whose 'then' is a function to the value of a promise",
  );
}

/** @internal */
export function completed(run: Run, value: Value, type?: RhaiType): Capture {
  const output = flat(run, display(run, value));
  return {
    status: "completed",
    value: resultOf(run, value, false, type),
    output,
    prints: run.prints as string[],
  };
}
