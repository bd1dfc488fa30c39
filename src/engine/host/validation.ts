import { nearest } from "../analysis/spelling.js";
import { DEFAULT_LIMITS, type Limits } from "../runtime/limits.js";
import type { Feature } from "../syntax/dialect.js";
import type { EngineOptions } from "./options.js";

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

const OPTIONS: Readonly<Record<keyof EngineOptions, readonly unknown[] | undefined>> = {
  limits: undefined,
  onPrint: undefined,
  onDebug: undefined,
  onProgress: undefined,
  onVar: undefined,
  onDefVar: undefined,
  moduleResolver: undefined,
  disable: undefined,
  optimizationLevel: ["none", "simple", "full"],
  strictVariables: [true, false],
  failOnInvalidMapProperty: [true, false],
  standardLibrary: [true, false],
  uncheckedArithmetic: [true, false],
  integerBits: [32, 64],
};

/** A misspelt limit would leave a sandbox weaker than its author believes, so it is an error. */
function refuseUnknown(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const near = nearest(name, known);
  throw new TypeError(
    `Unknown ${what} '${name}'. ${near ? `Did you mean '${near}'?` : `There are: ${known.join(", ")}.`}`,
  );
}

export function validateOptions(options: EngineOptions): void {
  for (const [name, value] of Object.entries(options)) {
    refuseUnknown("option", name, Object.keys(OPTIONS));
    const allowed = OPTIONS[name as keyof EngineOptions];
    if (value !== undefined && allowed && !allowed.includes(value)) {
      throw new TypeError(`The option '${name}' must be one of: ${allowed.join(", ")}`);
    }
  }
  for (const feature of options.disable ?? []) refuseUnknown("feature", feature, FEATURES);
}

export function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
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
