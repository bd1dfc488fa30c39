import { randomUUID } from "node:crypto";
import { readTextFile } from "../system/index.js";
import { DispatchError, messageOf } from "./dispatch-error.js";
import { checkedOrder, LARGEST_SCRIPT_BYTES, malformed, type Order } from "./order.js";
import { decodeForScript, encodeInput, type TypedJson } from "./typed-json.js";

export interface JobRequest {
  readonly script?: string;
  /** A file to read the script from, in place of `script`. */
  readonly scriptPath?: string;
  /** What errors call the script. By default, its path. */
  readonly name?: string;
  /** By default, a new UUID. An id that is already known is not run again. */
  readonly id?: string;
  /** Constants for the script. They are converted as an engine's variables are. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** More of them, each in the form of a job's `typedValue`. */
  readonly typedInputs?: Readonly<Record<string, TypedJson>>;
  readonly timeoutMs?: number;
  /** From -1000 to 1000, and 0 by default. A higher one runs first. */
  readonly priority?: number;
  /** If the script gives `()`, this variable of it is the job's `value`, and `output` stays empty. */
  readonly resultVariable?: string;
  readonly callerId?: string;
  readonly contextId?: string;
  readonly workerId?: string;
}

/** Who submits, and where jobs go unless they say otherwise. */
export interface Sender {
  /** By default, the context's id: its owner. */
  readonly callerId?: string;
  readonly contextId?: string;
  /** The name of the queue. By default, the context's id. */
  readonly workerId?: string;
}

const FIELDS: readonly string[] = [
  "script",
  "scriptPath",
  "name",
  "id",
  "inputs",
  "typedInputs",
  "timeoutMs",
  "priority",
  "resultVariable",
  "callerId",
  "contextId",
  "workerId",
] satisfies (keyof JobRequest)[];

function encodeEach<T>(
  given: Readonly<Record<string, T>> = {},
  encode: (value: T) => TypedJson,
): [string, TypedJson][] {
  if (Object.prototype.toString.call(given) !== "[object Object]")
    throw malformed("its inputs must be a plain object");
  return Object.entries(given).map(([name, value]) => {
    try {
      return [name, encode(value)];
    } catch (error) {
      throw new DispatchError("serialization", `The input '${name}' cannot be sent: ${messageOf(error)}`);
    }
  });
}

/** The trip through the engine is the check. The commonest values have nothing to check. */
function checkedTyped(json: TypedJson): TypedJson {
  const isPlain = typeof json === "boolean" || (Number.isSafeInteger(json) && !Object.is(json, -0));
  return isPlain ? json : encodeInput(decodeForScript(json));
}

function inputsOf({ inputs, typedInputs }: JobRequest): Order["inputs"] {
  if (inputs === undefined && typedInputs === undefined) return undefined;
  return Object.fromEntries([...encodeEach(inputs, encodeInput), ...encodeEach(typedInputs, checkedTyped)]);
}

export function orderOf(request: JobRequest, sender: Sender, defaultTimeoutMs?: number): Order {
  if (typeof request !== "object" || request === null) throw malformed("give an object, such as { script }");
  const unknown = Object.keys(request).find((field) => !FIELDS.includes(field));
  if (unknown) throw malformed(`there is no field '${unknown}'. There are ${FIELDS.join(", ")}`);
  const { script, scriptPath, id, priority } = request;
  if ((script === undefined) === (scriptPath === undefined))
    throw malformed("give either 'script' or 'scriptPath'");
  if (scriptPath !== undefined && typeof scriptPath !== "string")
    throw malformed("'scriptPath' must be text");
  const contextId = request.contextId ?? sender.contextId;
  if (!contextId)
    throw new DispatchError("missing-context", "The job has no context: give contextId to it or to connect");
  return checkedOrder({
    id: id ?? randomUUID(),
    script: scriptPath === undefined ? script : readTextFile(scriptPath, { maxBytes: LARGEST_SCRIPT_BYTES }),
    callerId: request.callerId ?? sender.callerId ?? contextId,
    contextId,
    workerId: request.workerId ?? sender.workerId ?? contextId,
    createdAt: Date.now(),
    name: request.name ?? scriptPath,
    inputs: inputsOf(request),
    timeoutMs: request.timeoutMs ?? defaultTimeoutMs,
    priority,
    resultVariable: request.resultVariable,
    mayHaveRun: id === undefined ? undefined : true,
  });
}
