import type { Settings } from "../runtime/run.js";
import type { Program } from "./script.js";

const known = new WeakMap<Program, readonly [Settings, boolean]>();

function reaches(settings: Settings, { parts }: Program): boolean {
  const { library } = settings;
  const modules = [...library.globalModules, ...library.staticModules.values()];
  if (
    parts.some(({ names }) => names.open) ||
    modules.some(({ environment }) => environment) ||
    settings.lookUp
  )
    return true;
  const waiting = [...library.hostNatives(), ...library.named("sleep")].filter(({ waits }) => waits);
  // A function is reached by its name in a call or in a string, or with no name: an indexer, a printed form.
  return parts.some(({ names: { called, keys } }) =>
    waiting.some(({ name, signature }) => {
      const spelled = name.replace(/^[gs]et\$/, "");
      const unnamed = /^(index\$|to_string$|print$|debug$)/.test(name) || (!signature && called.has("Fn"));
      return unnamed || called.has(spelled) || keys.has(spelled);
    }),
  );
}

/** Whether a script, given no functions as values, might reach an async function of an engine. */
export function mayWait(settings: Settings, program: Program): boolean {
  let answer = known.get(program);
  if (answer?.[0] !== settings) {
    answer = [settings, reaches(settings, program)];
    known.set(program, answer);
  }
  return answer[1];
}
