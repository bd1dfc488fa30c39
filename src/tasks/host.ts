import type { Supervisor } from "./processes/supervisor.js";

export type Variables = Readonly<Record<string, string | undefined>>;

export interface RhaiAction {
  /** The script, or the task file that holds `code`. */
  readonly file: string;
  readonly code: string | undefined;
  readonly cwd: string;
  readonly env: Variables;
  readonly variables: Readonly<Record<string, unknown>>;
  readonly signal: AbortSignal;
}

/** What the command line hands in. */
export interface Host {
  readonly supervisor: Supervisor;
  /** The path of the command, which actions can call again. */
  readonly binary: string;
  /** Differs between builds, so that none trusts what another has cached. */
  readonly build: string;
  notify(text: string): void;
  runRhai(action: RhaiAction): Promise<void>;
}
