import type { z } from "zod";
import { STEP_NAME, spellingsOf } from "../dependency-names.js";
import { parseDuration } from "../duration.js";
import type { ApprovalStep, FlowStep, ScriptStep, Signers } from "../flow.js";
import { isKeyText, readPublicKey } from "../signatures.js";
import { messageOf, noSuch, quoted } from "../wording.js";
import { checkInputName, readInputs } from "./declarations.js";
import type { Path } from "./problems.js";
import type { Reader } from "./reader.js";
import { checkScript, type Dependencies, LARGEST_SCRIPT_BYTES } from "./scripts.js";
import { type APPROVAL, isMap, STEP } from "./shapes.js";

const DEFAULT_BACKOFF_MS = 1000;
const LARGEST_KEY_BYTES = 2 ** 14;
const KINDS = ["script", "file", "approval"] as const;
const ONLY_FOR_SCRIPTS = ["inputs", "outputs", "retry", "timeout", "worker_id", "context_id"] as const;

type Given = z.infer<typeof STEP>;
type Body<Step> = Omit<Step, "name" | "description" | "needs">;

function readSigners(
  reader: Reader,
  given: z.infer<typeof APPROVAL>["signers"],
  path: Path,
): Signers | undefined {
  if (!given) return undefined;
  const { required = 1 } = given;
  const keys: string[] = [];
  for (const [index, key] of given.keys.entries()) {
    const at = [...path, "keys", index];
    const text = isKeyText(key) ? key : reader.file(key, at, LARGEST_KEY_BYTES)?.text;
    if (text === undefined) continue;
    let fault: string | undefined;
    try {
      const der = readPublicKey(text);
      if (keys.includes(der)) fault = "it is in the list twice";
      keys.push(der);
    } catch (error) {
      fault = messageOf(error);
    }
    // The line is not shown, since it may hold a private key.
    if (fault)
      reader.problems.add(
        `This key will not do: ${fault}`,
        at,
        text === key ? undefined : reader.source.spotOf(at),
      );
  }
  if (required > given.keys.length)
    reader.fault(`It takes ${required} of the keys, and the list has ${given.keys.length}`, path);
  return { keys, required };
}

function readApproval(reader: Reader, given: Given, name: string, path: Path): Body<ApprovalStep> {
  for (const key of ONLY_FOR_SCRIPTS.filter((each) => given[each] !== undefined)) {
    const advice = key === "inputs" || key === "timeout" ? ". Put it under 'approval'" : "";
    reader.fault(`'${key}' is for a step with a script${advice}`, [...path, key], "key");
  }
  const { message = `Approve ${name}?`, timeout, inputs, signers } = given.approval ?? {};
  reader.keep(message.length);
  return {
    kind: "approval",
    message,
    inputs: readInputs(reader, inputs, [...path, "approval", "inputs"]),
    timeoutMs: parseDuration(timeout),
    signers: readSigners(reader, signers, [...path, "approval", "signers"]),
  };
}

function readScript(reader: Reader, given: Given, dependencies: Dependencies, path: Path): Body<ScriptStep> {
  const { script = "", file, retry, context_id: contextId } = given;
  const at = [...path, file === undefined ? "script" : "file"];
  const written = file === undefined ? { text: script } : reader.file(file, at, LARGEST_SCRIPT_BYTES);
  if (written) checkScript(reader, written, at, dependencies);
  const { onlyContext = contextId } = reader.rules;
  if (contextId !== undefined && contextId !== onlyContext)
    reader.fault(`A step cannot leave the context ${quoted(onlyContext)}`, [...path, "context_id"]);
  const inputs = Object.entries(given.inputs ?? {}).map(([name, value]) => {
    checkInputName(reader, name, [...path, "inputs"]);
    return [name, reader.value(value, [...path, "inputs", name])];
  });
  return {
    kind: "script",
    script: written?.text ?? "",
    file,
    inputs: inputs.length > 0 ? Object.fromEntries(inputs) : undefined,
    outputs: given.outputs,
    retry: retry && {
      attempts: retry.attempts,
      backoffMs: parseDuration(retry.backoff) ?? DEFAULT_BACKOFF_MS,
    },
    timeoutMs: parseDuration(given.timeout),
    workerId: given.worker_id,
    contextId,
  };
}

function readStep(reader: Reader, name: string, value: unknown, positions: Map<string, number>): FlowStep {
  const path = ["steps", name];
  if (!STEP_NAME.test(name)) {
    const rule = "its name is a letter, and then letters, digits, '_' or '-'";
    reader.fault(`A step cannot be called ${quoted(name)}: ${rule}`, path, "key");
  }
  // To YAML `script: 42` is a number.
  const typed = reader.source.typedAt([...path, "script"]);
  const given = reader.shaped(STEP, typed && isMap(value) ? { ...value, script: typed } : value, path);
  if (!given) return { name, needs: [], kind: "script", script: "" };
  const needs = new Set<number>();
  const spellings = new Set<string>();
  for (const [index, need] of (given.depends_on ?? []).entries()) {
    const position = positions.get(need);
    if (position === undefined)
      reader.fault(noSuch("step", need, [...positions.keys()]), [...path, "depends_on", index]);
    else needs.add(position);
    for (const spelling of spellingsOf(need, position ?? Number.NaN)) spellings.add(spelling);
  }
  reader.keep(8 * needs.size + (given.description?.length ?? 0));
  const kinds = KINDS.filter((kind) => given[kind] !== undefined);
  if (kinds.length !== 1) {
    const has = kinds.length === 0 ? "none" : kinds.join(" and ");
    reader.fault(`A step has one of script, file and approval, and ${quoted(name)} has ${has}`, path, "key");
  }
  const body =
    kinds[0] === "approval"
      ? readApproval(reader, given, name, path)
      : readScript(reader, given, { names: given.depends_on ?? [], spellings }, path);
  return { name, description: given.description, needs: [...needs], ...body };
}

export function readSteps(reader: Reader, given: Record<string, unknown>): FlowStep[] {
  const names = Object.keys(given);
  const positions = new Map(names.map((name, position) => [name, position]));
  if (names.length === 0) reader.fault("A flow needs at least one step", ["steps"]);
  return names.map((name) => readStep(reader, name, given[name], positions));
}
