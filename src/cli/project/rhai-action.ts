import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { type Script, t } from "../../engine/index.js";
import { compileFile, type Grants } from "../../system/index.js";
import { type RhaiAction, type Supervisor, shownPath, type Variables } from "../../tasks/index.js";
import type { GivenFlags } from "../flags.js";
import { limitOptionsOf, limitsOf } from "../limits.js";
import { stdout } from "../output/streams.js";
import { needsModels } from "../records/need.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";

const GRANTS: Grants = { fs: true, env: true, exec: true, net: true };

/** The action has the records that `rhaiway run` would have in a shell action beside it, so a dotenv file counts. */
function recordFlagsIn(env: Variables): GivenFlags {
  const names = ["db", "setup", "caller", "context"];
  return Object.fromEntries(names.map((name) => [name, env[`RHAIWAY_${name.toUpperCase()}`] || undefined]));
}

/** Runs an action on the engine of `rhaiway run --allow fs,env,exec,net`, and waits for the programs that it starts. */
export async function runRhaiAction(action: RhaiAction, supervisor: Supervisor): Promise<void> {
  const { file, code, cwd, env, variables, signal } = action;
  process.chdir(cwd);
  let allEnded: Promise<unknown> | undefined;
  const moduleResolver = resolverFor(file, GRANTS);
  const options = { ...limitOptionsOf(limitsOf({})), moduleResolver, ...PRINTING };
  const engine = scriptEngine(options, GRANTS, {
    async: true,
    variables: env,
    start({ program, args, cwd, env }, stop) {
      const { child, ending } = supervisor.start(
        { words: [program, ...args], cwd, env, streams: "piped" },
        stop,
      );
      allEnded = Promise.all([allEnded, ending]).then(() => {});
      return { child: child as ChildProcessWithoutNullStreams, exited: ending.then(({ code }) => code) };
    },
  });
  const name = shownPath(file);
  const compile = (): Script =>
    code === undefined ? compileFile(engine, file, { name }) : engine.compile(code, { name });
  const evaluate = (script: Script, tag?: unknown): Promise<unknown> =>
    engine.evalAsync(script, { variables, signal, tag, as: t.dynamic });
  const flags = recordFlagsIn(env);
  try {
    // A setup module may add syntax, so it comes before the compiling.
    const script = flags.setup === undefined ? compile() : undefined;
    const usesModels = !script || needsModels(engine, script, { variables }, moduleResolver);
    // The script may write a module before it imports it.
    moduleResolver.clearCache();
    if (!usesModels) return void (await evaluate(script));
    const { identityOf, withModels } = await import("../records/models.js");
    await withModels(
      flags,
      (models) => models.transaction(identityOf(flags), (tag) => evaluate(script ?? compile(), tag)),
      engine,
    );
  } finally {
    stdout.flush();
    await allEnded;
  }
}
