/** A number and a unit, or several: `250ms`, `30s`, `1h30m`, `2d`, `1w`. */
export type Duration = string;

export type InputType = "string" | "int" | "float" | "bool" | "array" | "map";

export interface InputDefinition {
  /** Without one, the input is required unless `required` is false. */
  readonly default?: unknown;
  readonly required?: boolean;
  /** By default, that of `default`. An input without a type takes any value. */
  readonly type?: InputType;
  readonly description?: string;
}

export interface ApprovalDefinition {
  readonly message?: string;
  readonly timeout?: Duration;
  /** What to ask for. The answers are the step's outputs. */
  readonly inputs?: Readonly<Record<string, InputDefinition>>;
  /** Ed25519 public keys in PEM, and how many of them must sign: by default one. */
  readonly signers?: { readonly keys: readonly string[]; readonly required?: number };
}

/** It has one of `script`, `file` and `approval`. */
export interface StepDefinition {
  readonly script?: string;
  readonly file?: string;
  readonly approval?: ApprovalDefinition;
  readonly description?: string;
  readonly depends_on?: readonly string[];
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** The step fails if its result lacks one of these. */
  readonly outputs?: readonly string[];
  /** `attempts` counts the first one. The pause is `backoff` at first, and then doubles. */
  readonly retry?: { readonly attempts: number; readonly backoff?: Duration };
  readonly timeout?: Duration;
  readonly worker_id?: string;
  readonly context_id?: string;
}

/** It has either `cron` or `every`. */
export interface ScheduleDefinition {
  readonly cron?: string;
  /** For `cron`. By default UTC. */
  readonly timezone?: string;
  readonly every?: Duration;
  readonly inputs?: Readonly<Record<string, unknown>>;
}

/** A flow as it is written, in YAML or in TypeScript. */
export interface FlowDefinition {
  readonly name: string;
  readonly description?: string;
  readonly inputs?: Readonly<Record<string, InputDefinition>>;
  readonly schedule?: ScheduleDefinition;
  readonly steps: Readonly<Record<string, StepDefinition>>;
}
