import { nearest } from "../analysis/spelling.js";
import { DEFAULT_LIMITS, type Limits } from "../runtime/limits.js";
import type { Feature } from "../syntax/dialect.js";
import { isName, isTaken } from "../syntax/tokens.js";
import type { EngineOptions } from "./options.js";
import type { ModuleResolver } from "./resolvers.js";

const FEATURES: readonly Feature[] = [
  "looping",
  "shadowing",
  "floats",
  "indexing",
  "objects",
  "functions",
  "closures",
  "modules",
];

const SWITCH = [true, false];

/** The values that each option takes, or their type. */
const OPTIONS: Readonly<Record<keyof EngineOptions, readonly unknown[] | "function" | "object">> = {
  limits: "object",
  findMemoryLimit: "function",
  onPrint: "function",
  onDebug: "function",
  onProgress: "function",
  onVar: "function",
  onDefVar: "function",
  moduleResolver: "object",
  disable: "object",
  optimizationLevel: ["none", "simple", "full"],
  strictVariables: SWITCH,
  failOnInvalidMapProperty: SWITCH,
  standardLibrary: SWITCH,
  uncheckedArithmetic: SWITCH,
  integerBits: [32, 64],
};

/** The hooks whose answer a script waits for, and could not if it were a promise. */
const ASKED = ["onProgress", "onVar", "onDefVar"];
const TYPE_OPTIONS = ["name", "clone", "display", "debug", "iterate", "size"];
const DEFAULTS: Limits = Object.freeze({ ...DEFAULT_LIMITS });

/** A misspelt limit would leave a sandbox weaker than its author believes, so it is an error. */
export function refuseUnknown(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const near = nearest(name, known);
  throw new TypeError(
    `Unknown ${what} '${name}'. ${near ? `Did you mean '${near}'?` : `There are: ${known.join(", ")}.`}`,
  );
}

export function isAsyncFunction(fn: unknown): boolean {
  return Object.prototype.toString.call(fn) === "[object AsyncFunction]";
}

export function validateName(name: string, what: string): void {
  if (typeof name !== "string" || !isName(name) || isTaken(name))
    throw new TypeError(`'${String(name)}' cannot be the name of ${what}: no script could spell it`);
}

function flawOf(name: keyof EngineOptions, value: unknown): string | undefined {
  const allowed = OPTIONS[name];
  if (typeof allowed !== "string")
    return allowed.includes(value) ? undefined : `one of: ${allowed.join(", ")}`;
  if (name === "disable") return Array.isArray(value) ? undefined : "an array";
  if (name === "moduleResolver")
    return typeof (value as ModuleResolver)?.resolve === "function"
      ? undefined
      : "an object with a method `resolve`";
  if (typeof value !== allowed || value === null) return allowed === "object" ? "an object" : "a function";
  return ASKED.includes(name) && isAsyncFunction(value) ? "a function that is not async" : undefined;
}

export function validateOptions(options: EngineOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(DEFAULTS, name)) throw new TypeError(`'${name}' belongs in the option 'limits'`);
    refuseUnknown("option", name, Object.keys(OPTIONS));
    const flaw = value !== undefined && flawOf(name as keyof EngineOptions, value);
    if (flaw) throw new TypeError(`The option '${name}' must be ${flaw}`);
  }
  for (const feature of options.disable ?? []) refuseUnknown("feature", feature, FEATURES);
}

export function validateTypeOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    refuseUnknown("option", name, TYPE_OPTIONS);
    const wanted = name === "name" ? "string" : "function";
    if (value !== undefined && typeof value !== wanted)
      throw new TypeError(`The option '${name}' must be a ${wanted}`);
  }
}

export function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULTS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    refuseUnknown("limit", name, Object.keys(DEFAULT_LIMITS));
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) {
      throw new TypeError(`The limit '${name}' must be a number that is not negative, or Infinity`);
    }
    limits[name as keyof Limits] = value;
  }
  return Object.freeze(limits);
}
