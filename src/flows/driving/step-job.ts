import type { Job, JobRequest, TypedJson } from "../../jobs/index.js";
import { spellingsOf, splitsOf, variableOf, wordsOfDependencies } from "../dependency-names.js";
import type { Flow, ScriptStep } from "../flow.js";
import type { Ending } from "../progress.js";
import type { TypedValues } from "../run.js";
import type { Snapshot } from "../storage/ledger.js";
import { entriesOf, mapOf } from "../values.js";
import { quoted } from "../wording.js";

const DEFAULT_TIMEOUT_MS = 5 * 60_000;
const LARGEST_OUTPUTS_BYTES = 16 * 2 ** 20;
const MOST_PRINTED = 2 ** 20;
const LONGEST_ERROR = 10_000;

/** Each attempt has one id, whoever sends it and however often, and so its records are written once. */
export function jobIdOf(runId: string, step: string, serial: number): string {
  return `${runId}.${step}.${serial}`;
}

/** What a script may read of its dependencies. The rest is neither loaded nor sent. */
export class Needs {
  readonly positions: readonly number[];
  readonly #hasDeps: boolean;
  /** Not known of a script that makes up names as it runs. */
  readonly #words: ReadonlySet<string> | undefined;

  constructor(
    private readonly flow: Flow,
    position: number,
  ) {
    const { script, needs } = flow.steps[position] as ScriptStep;
    const isDynamic = /\b(eval|is_def_var)\b/.test(script);
    const words = wordsOfDependencies(script);
    const named = new Set(words.flatMap(splitsOf).map(([step]) => step));
    const isNamed = (need: number): boolean => this.#spellingsOf(need).some((each) => named.has(each));
    this.#hasDeps = isDynamic || /\bdeps\b/.test(script);
    this.#words = isDynamic ? undefined : new Set(words);
    this.positions = this.#hasDeps ? needs : needs.filter(isNamed);
  }

  /** It throws if a name that the script uses could mean two outputs. */
  constantsOf(outputs: ReadonlyMap<number, TypedValues>): Record<string, TypedJson> {
    const constants: Record<string, TypedJson> = {};
    const deps: Record<string, TypedJson> = {};
    const meanings = new Map<string, string>();
    for (const position of this.positions) {
      const { name } = this.flow.steps[position];
      const values = outputs.get(position) ?? {};
      deps[name] = mapOf(values);
      for (const spelling of this.#spellingsOf(position))
        for (const [key, value] of Object.entries(values)) {
          const variable = variableOf(spelling, key);
          if (this.#words ? !this.#words.has(variable) : /\W/.test(key)) continue;
          const meaning = `the output '${key}' of '${name}'`;
          if (this.#words && meanings.has(variable))
            throw new Error(
              `${variable} could be ${meanings.get(variable)} or ${meaning}. Read it from 'deps'`,
            );
          meanings.set(variable, meaning);
          constants[variable] = value;
        }
    }
    return this.#hasDeps ? { ...constants, deps } : constants;
  }

  #spellingsOf(position: number): string[] {
    return spellingsOf(this.flow.steps[position].name, position);
  }
}

export function requestOf(
  { row, inputs }: Snapshot,
  step: ScriptStep,
  id: string,
  constants: TypedValues,
): JobRequest {
  return {
    id,
    script: step.script,
    name: step.file,
    typedInputs: { ...inputs, ...step.inputs, ...constants },
    resultVariable: "result",
    timeoutMs: step.timeoutMs ?? DEFAULT_TIMEOUT_MS,
    callerId: row.caller ?? undefined,
    contextId: step.contextId ?? row.context,
    workerId: step.workerId,
  };
}

/** The last lines tell most about how a script ended. */
function keptPrints(prints: readonly string[]): string | null {
  let room = MOST_PRINTED;
  const cut = prints.findLastIndex((line) => {
    room -= line.length + 3;
    return room < 0;
  });
  if (cut < 0) return prints.length > 0 ? JSON.stringify(prints) : null;
  return JSON.stringify([`… ${cut + 1} of ${prints.length} lines are not kept`, ...prints.slice(cut + 1)]);
}

export function failureOf(error: string, prints: string | null = null): Ending {
  return { error: error.slice(0, LONGEST_ERROR).toWellFormed(), outputs: null, prints };
}

export function endingOf(step: ScriptStep, job: Job): Ending {
  const prints = keptPrints(job.prints);
  if (job.status !== "completed") return failureOf(job.error ?? "The job failed", prints);
  // A map with no text is the variable `result`, which is one output whatever it holds.
  const returned = job.output === "" ? undefined : entriesOf(job.typedValue);
  const values = returned ?? (job.typedValue === null ? {} : { result: job.typedValue });
  const outputs = JSON.stringify(values);
  const missing = step.outputs?.find((key) => !Object.hasOwn(values, key));
  if (missing !== undefined) {
    const others = Object.keys(values).slice(0, 20).map(quoted).join(", ") || "none";
    return failureOf(`The step gave no output ${quoted(missing)}. It gave ${others}`, prints);
  }
  if (Buffer.byteLength(outputs) <= LARGEST_OUTPUTS_BYTES) return { error: null, outputs, prints };
  return failureOf(`The outputs are larger than ${LARGEST_OUTPUTS_BYTES / 2 ** 20} MiB`, prints);
}
