export type FlowErrorCode =
  /** The flow, an input, an option or a signature is wrong. */
  | "invalid"
  /** There is no such run, step or deployed flow. */
  | "not-found"
  /** The run is in no state for that, as with a second decision. */
  | "conflict";

/** One thing that is wrong with a flow. A flow from an object has a `path`, and no line. */
export interface Problem {
  readonly message: string;
  /** Such as `steps.build.timeout`. */
  readonly path: string;
  /** The file: the flow's, or a script's. */
  readonly source: string | null;
  readonly line: number | null;
  readonly column: number | null;
}

/** A refusal, which has changed nothing. A step's own failure is a run with the status `failed`. */
export class FlowError extends Error {
  constructor(
    readonly code: FlowErrorCode,
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }

  override get name(): string {
    return "FlowError";
  }
}
