import { AsyncLocalStorage } from "node:async_hooks";
import { t } from "../../engine/index.js";
import { compileFile, type Grants } from "../../system/index.js";
import { type RhaiAction, shownPath, type Variables } from "../../tasks/index.js";
import { limitsOf } from "../limits.js";
import { stdout } from "../output/streams.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";

const GRANTS: Grants = { fs: true, env: true, exec: true, net: true };

/** `env::` and `process::run` read `process.env`, and actions that run side by side each need their own. */
const actionEnv = new AsyncLocalStorage<Variables>();
const ownEnv = process.env;
Object.defineProperty(process, "env", { get: () => actionEnv.getStore() ?? ownEnv });

/** Runs an action on the engine of `rhaiway run --allow fs,env,exec,net`. */
export async function runRhaiAction({ file, code, cwd, env, variables, signal }: RhaiAction): Promise<void> {
  process.chdir(cwd);
  const options = { limits: limitsOf({}), moduleResolver: resolverFor(file, GRANTS), ...PRINTING };
  const engine = scriptEngine(options, GRANTS, true);
  const name = shownPath(file);
  const script = code === undefined ? compileFile(engine, file, { name }) : engine.compile(code, { name });
  try {
    await actionEnv.run(env, () => engine.evalAsync(script, { variables, signal, as: t.dynamic }));
  } finally {
    stdout.flush();
  }
}
