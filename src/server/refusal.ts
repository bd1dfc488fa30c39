const STATUSES = {
  invalid: 400,
  "missing-context": 400,
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  "wrong-method": 405,
  conflict: 409,
  gone: 410,
  "too-large": 413,
  "wrong-type": 415,
  "upgrade-required": 426,
  "too-frequent": 429,
  internal: 500,
  unreachable: 502,
  unavailable: 503,
  timeout: 504,
} as const;

export type RefusalCode = keyof typeof STATUSES;

export const REFUSAL_CODES = Object.keys(STATUSES) as RefusalCode[];

export interface RefusalDetails {
  /** The field of the form or the body that is at fault. */
  readonly field?: string;
  readonly retryAfterS?: number;
  /** The job that goes on, though the wait for it has ended. */
  readonly taskId?: string;
}

/** A request that is not carried out. Its message is for the person who sent it. */
export class Refusal extends Error {
  readonly field: string | undefined;
  readonly retryAfterS: number | undefined;
  readonly taskId: string | undefined;

  constructor(
    readonly code: RefusalCode,
    message: string,
    { field, retryAfterS, taskId }: RefusalDetails = {},
  ) {
    super(message);
    this.field = field;
    this.retryAfterS = retryAfterS;
    this.taskId = taskId;
  }

  override get name(): string {
    return "Refusal";
  }

  get status(): (typeof STATUSES)[RefusalCode] {
    return STATUSES[this.code];
  }

  toJSON(): { error: string; code: RefusalCode; taskId: string | undefined } {
    return { error: this.message, code: this.code, taskId: this.taskId };
  }
}

/** Someone's text, short enough to repeat in a message. */
export function quoted(text: string): string {
  return `'${text.length > 80 ? `${text.slice(0, 80).toWellFormed()}…` : text}'`;
}
