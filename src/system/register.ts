import type { Engine } from "../engine/index.js";
import { type Grants, validateGrants } from "./grants.js";
import type { Starter } from "./packages/child.js";
import { envPackage, type Variables } from "./packages/env.js";
import { fsPackage } from "./packages/fs.js";
import { httpPackage } from "./packages/http.js";
import { processPackage } from "./packages/process.js";
import { regexPackage } from "./packages/regex.js";

export interface SystemOptions {
  /**
   * `process::run` waits without blocking, so that other work goes on and an abort signal can stop the program.
   * Scripts that call it then need `evalAsync`.
   */
  readonly async?: boolean;
  /** @internal In place of `process.env`, for tasks that run side by side. */
  readonly variables?: Variables;
  /** @internal With `async`, for a host that passes signals on to programs. */
  readonly start?: Starter;
}

/**
 * Gives an engine `regex::`, and `fs::`, `env::`, `process::` and `http::` as far as they are granted. A function
 * that is not granted still exists, and fails with the name of its grant.
 */
export function registerSystem(engine: Engine, grants: Grants = {}, options: SystemOptions = {}): Engine {
  validateGrants(grants);
  const variables = (): Variables => options.variables ?? process.env;
  return engine
    .registerStaticModule("regex", regexPackage())
    .registerStaticModule("fs", fsPackage(grants.fs || []))
    .registerStaticModule("env", envPackage(grants.env || [], variables))
    .registerStaticModule(
      "process",
      processPackage(grants.exec === true, options.async === true, variables, options.start),
    )
    .registerStaticModule("http", httpPackage(grants.net || []));
}
