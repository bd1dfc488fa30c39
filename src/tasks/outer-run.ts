/** Tells a command inside an action, such as `shuttle get`, how the run around it was called. */
export const OUTER_RUN = "RHAIWAY_OUTER_RUN";

export interface OuterRun {
  readonly root: string;
  readonly plan?: string;
  readonly at?: string;
  readonly env?: string;
}

export function outerRun(): OuterRun | undefined {
  try {
    return JSON.parse(process.env[OUTER_RUN] || "null") ?? undefined;
  } catch {
    return undefined;
  }
}
