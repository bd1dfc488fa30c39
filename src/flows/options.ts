import { FlowError } from "./flow-error.js";
import { noSuch } from "./wording.js";

const MOST_LISTED = 1000;

/** A misspelt option would else be ignored. */
export function demandKnown(options: object, names: readonly string[]): void {
  if (typeof options !== "object" || options === null) throw new TypeError("The options must be an object");
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new TypeError(noSuch("option", unknown, names));
}

export function demandText(value: unknown, name: string, least: number, most: number): void {
  if (value === undefined) return;
  if (typeof value === "string" && value.length >= least && value.length <= most && value.isWellFormed())
    return;
  throw new FlowError("invalid", `'${name}' must be text of ${least} to ${most} characters`);
}

export function demandOneOf(value: string | undefined, name: string, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new FlowError("invalid", noSuch(`value of '${name}' called`, value, choices));
}

export function demandLimit(limit: number | undefined): void {
  if (limit === undefined || (Number.isInteger(limit) && limit >= 1 && limit <= MOST_LISTED)) return;
  throw new FlowError("invalid", `'limit' must be a whole number from 1 to ${MOST_LISTED}`);
}
