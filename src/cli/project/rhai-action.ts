import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { t } from "../../engine/index.js";
import { compileFile, type Grants } from "../../system/index.js";
import { type RhaiAction, type Supervisor, shownPath } from "../../tasks/index.js";
import { limitsOf } from "../limits.js";
import { stdout } from "../output/streams.js";
import { PRINTING, resolverFor, scriptEngine } from "../script-engine.js";

const GRANTS: Grants = { fs: true, env: true, exec: true, net: true };

/** Runs an action on the engine of `rhaiway run --allow fs,env,exec,net`, and waits for the programs that it starts. */
export async function runRhaiAction(action: RhaiAction, supervisor: Supervisor): Promise<void> {
  const { file, code, cwd, env, variables, signal } = action;
  process.chdir(cwd);
  let allEnded: Promise<unknown> | undefined;
  const options = { limits: limitsOf({}), moduleResolver: resolverFor(file, GRANTS), ...PRINTING };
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
  const script = code === undefined ? compileFile(engine, file, { name }) : engine.compile(code, { name });
  try {
    await engine.evalAsync(script, { variables, signal, as: t.dynamic });
  } finally {
    stdout.flush();
    await allEnded;
  }
}
