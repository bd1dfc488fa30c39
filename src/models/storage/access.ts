import { describe, quoted } from "../definitions/values.js";

/** Who runs a script, and on whose records. A caller whose id is the context's owns it. */
export interface Identity {
  readonly callerId: string;
  readonly contextId: string;
}

export type Level = "read" | "write";

export const WHOLE_CONTEXT = "";
export const WHOLE_MODEL = 0;
const LONGEST_NAME = 256;

export interface GrantScope {
  readonly caller: string;
  readonly model: string;
  readonly id: number;
}

export interface Grant extends GrantScope {
  readonly level: Level;
}

export function isLevel(value: unknown): value is Level {
  return value === "read" || value === "write";
}

/** The id of a caller or a context. A lone surrogate is refused, as two of them would be stored alike. */
export function checkedName(value: unknown, what: string): string {
  if (typeof value === "string" && value !== "" && value.length <= LONGEST_NAME && value.isWellFormed())
    return value;
  throw new TypeError(`${what} must be text of 1 to ${LONGEST_NAME} characters, not ${describe(value)}`);
}

export function covers(outer: Omit<GrantScope, "caller">, model: string, id: number): boolean {
  return (
    outer.model === WHOLE_CONTEXT || (outer.model === model && (outer.id === WHOLE_MODEL || outer.id === id))
  );
}

/** What one caller may do in one context. */
export class Access {
  /** The owner has no `grants`, and needs none. */
  constructor(
    private readonly identity: Identity,
    private readonly grants?: readonly Grant[],
  ) {}

  /** It is asked before the record is looked for, so a refusal does not tell whether there is one. */
  demand(level: Level, model: string, id: number): void {
    const allows = (grant: Grant): boolean =>
      covers(grant, model, id) && (level === "read" || grant.level === level);
    if (!this.grants || this.grants.some(allows)) return;
    const { callerId, contextId } = this.identity;
    const subject = id === WHOLE_MODEL ? `records of ${model}` : `${model} ${id}`;
    throw new Error(
      `Access denied: ${quoted(callerId)} has no grant to ${level} ${subject} in the context ${quoted(contextId)}`,
    );
  }

  /** The records of a model that a list may show, or `undefined` for all. */
  readable(model: string): number[] | undefined {
    if (!this.grants || this.grants.some((grant) => covers(grant, model, WHOLE_MODEL))) return undefined;
    const ids = this.grants.flatMap((grant) => (grant.model === model ? grant.id : []));
    if (ids.length === 0) this.demand("read", model, WHOLE_MODEL);
    return ids;
  }
}
