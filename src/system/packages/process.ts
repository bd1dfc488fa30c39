import { type CallContext, Module, t } from "../../engine/index.js";
import { notGranted } from "../grants.js";
import { checkOptions, type OptionMap, textsOf } from "./call-options.js";
import { type Finished, type Invocation, runAndBlock, runAndWait, type Starter } from "./child.js";
import type { Variables } from "./env.js";

const OPTIONS = { cwd: ["string"], env: ["map"], input: ["string", "blob"] };

function invocationOf(
  [program, ...args]: readonly string[],
  options: OptionMap,
  inherited: Variables,
): Invocation {
  if (!program) throw new Error("process::run needs a list that begins with the name of a program");
  checkOptions(options, OPTIONS);
  return {
    program,
    args,
    cwd: options.cwd?.value as string | undefined,
    env: { ...inherited, ...Object.fromEntries(textsOf(options.env)) },
    input: (options.input?.value as string | Uint8Array | undefined) ?? "",
  };
}

export function processPackage(
  isGranted: boolean,
  waits: boolean,
  variables: () => Variables,
  start?: Starter,
): Module {
  const module = new Module();
  const plain = [t.context, t.array(t.string)] as const;
  const withOptions = [...plain, t.map(t.dynamic)] as const;
  const using =
    <T extends Finished | Promise<Finished>>(run: (context: CallContext, invocation: Invocation) => T) =>
    (context: CallContext, words: string[], options: OptionMap = {}): T => {
      if (!isGranted) throw notGranted("run a program", "exec");
      return run(context, invocationOf(words, options, variables()));
    };
  const waiting = using((context, invocation) => runAndWait(context, invocation, start));
  for (const params of [plain, withOptions]) {
    if (isGranted && waits) module.registerAsyncFn("run", params as typeof plain, t.map, waiting);
    else module.registerFn("run", params as typeof plain, t.map, using(runAndBlock));
  }
  return module;
}
