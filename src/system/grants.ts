/** What scripts may reach. Whatever is left out is refused. */
export interface Grants {
  /** `fs::`, everywhere or in these folders. */
  readonly fs?: boolean | readonly string[];
  /** `env::`, for every variable or for these. */
  readonly env?: boolean | readonly string[];
  /** `process::`. A program can do whatever its user can, so this outweighs every other limit. */
  readonly exec?: boolean;
  /** `http::`, to every host or to these, each as `name` or `name:port`. */
  readonly net?: boolean | readonly string[];
}

/** All, or only these. */
export type Grant = true | readonly string[];

const NAMES: readonly string[] = ["fs", "env", "exec", "net"] satisfies (keyof Grants)[];

/** A grant of the wrong shape must not pass for a wider one: an empty folder name would be the working folder. */
export function validateGrants(grants: Grants): void {
  for (const [name, grant] of Object.entries(grants)) {
    if (!NAMES.includes(name))
      throw new TypeError(`Unknown grant '${name}'. There are: ${NAMES.join(", ")}.`);
    if (grant === undefined || typeof grant === "boolean") continue;
    if (name === "exec") throw new TypeError("The grant 'exec' is all or nothing, and cannot be narrowed");
    if (!Array.isArray(grant) || !grant.every((item) => typeof item === "string" && item !== ""))
      throw new TypeError(`The grant '${name}' must be true, or a list of names that are not empty`);
  }
}

/** The error for something that a script was not granted. `narrowed` is the least that would allow it. */
export function notGranted(action: string, name: keyof Grants, narrowed?: string): Error {
  const flags = narrowed === undefined ? `--allow ${name}` : `--allow ${name}=${narrowed} or --allow ${name}`;
  return new Error(`Not allowed to ${action}: that needs ${flags}`);
}
