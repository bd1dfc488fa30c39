import { nearest } from "../analysis/spelling.js";
import { describe } from "./from-host.js";
import type { CallOptions } from "./options.js";
import { Scope } from "./scope.js";

const NAMES = ["name", "scope", "variables", "tag", "signal", "as", "this", "evalScript", "rewindScope"];

function refuse(name: string): never {
  const near = nearest(name, NAMES);
  const advice = near
    ? `Did you mean '${near}'?`
    : "A script's variables go in the option 'variables', and limits are set on the engine.";
  throw new TypeError(`Unknown option '${name}'. ${advice}`);
}

/** Every run pays for this, so the names are compared one by one and nothing is allocated. */
export function validateRunOptions(options: CallOptions): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`The options must be an object, not ${describe(options)}`);
  if (options instanceof Scope) throw new TypeError("A scope is passed as an option: { scope }");
  for (const name in options) {
    if (name !== "variables" && name !== "scope" && !NAMES.includes(name) && Object.hasOwn(options, name))
      refuse(name);
  }
  const { scope, variables, signal, this: self } = options;
  if (scope !== undefined && !(scope instanceof Scope))
    throw new TypeError("The option 'scope' must be a Scope. For a plain object there is 'variables'.");
  if (
    variables !== undefined &&
    (typeof variables !== "object" || !variables || variables instanceof Scope || variables instanceof Map)
  )
    throw new TypeError(`The option 'variables' must be a plain object, not ${describe(variables)}`);
  if (scope && variables) throw new TypeError("Give either `scope` or `variables`, not both");
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw new TypeError(`The option 'signal' must be an AbortSignal, not ${describe(signal)}`);
  if (self !== undefined && !("value" in Object(self)))
    throw new TypeError("The option 'this' must be an object that holds it: { value }");
}
