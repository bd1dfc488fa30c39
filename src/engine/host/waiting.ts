import { nodesOf } from "../analysis/unknown.js";
import type { Library } from "../runtime/library.js";
import type { Namespace } from "../runtime/namespace.js";
import type { Native } from "../runtime/native.js";
import type { Settings } from "../runtime/run.js";
import { STRING } from "../runtime/values/kinds.js";
import type { Node, Step, Tree } from "../syntax/tree.js";
import type { Program } from "./script.js";

const known = new WeakMap<Program, readonly [Settings, boolean]>();
const objectConstants = new WeakMap<Namespace, string[]>();

/** A module's constant that is no scalar may be a function, or hold one. */
export function noteObjectConstant(module: Namespace, name: string): void {
  objectConstants.set(module, [...(objectConstants.get(module) ?? []), name]);
}

/** It waits, or may give the script a function that does. */
function leadsToWaiting({ waits, givesCode }: Native): boolean {
  return waits || givesCode === true;
}

/** Whether a function of the library may be given its callback as a name that is computed: `a.map(name)`. */
function computesNames(library: Library, tree: Tree): boolean {
  const calls = nodesOf(tree).flatMap((node): readonly (Node | Step)[] =>
    node.kind === "chain" ? node.steps : [node],
  );
  return calls.some((call) => {
    if (call.kind !== "call" && call.kind !== "method") return false;
    const callback = call.args[call.kind === "call" ? 1 : 0];
    if (!callback || callback.kind === "closure" || callback.kind === "literal") return false;
    return library
      .named(call.name)
      .some(({ callsBack, signature, params }) => callsBack && signature && params[1]?.kinds & STRING);
  });
}

/** The ways in which any script could come to wait on one engine. */
interface Leads {
  /** One of them needs no name: a hook, a module's script, an indexer, an iterator. */
  readonly always: boolean;
  readonly constants: readonly string[];
  /** One of the functions is the host's. */
  readonly hosted: boolean;
  /** The functions and properties, as a script spells them. */
  readonly names: ReadonlySet<string>;
}

const leads = new WeakMap<Settings, Leads>();

function leadsOf(settings: Settings): Leads {
  const { library, lookUp } = settings;
  const modules = library.modules();
  const waiting = [...library.hostNatives(), ...library.named("sleep")].filter(leadsToWaiting);
  const found = {
    always:
      lookUp !== undefined ||
      modules.some(({ environment }) => environment) ||
      waiting.some(({ name }) => /\$$|^(to_string|print|debug)$/.test(name)),
    constants: modules.flatMap((module) => objectConstants.get(module) ?? []),
    hosted: waiting.some(({ signature }) => !signature),
    names: new Set(waiting.map(({ name }) => name.replace(/^[gs]et\$/, ""))),
  };
  leads.set(settings, found);
  return found;
}

function reaches(settings: Settings, { parts }: Program): boolean {
  const { always, constants, hosted, names } = leads.get(settings) ?? leadsOf(settings);
  if (always) return true;
  return parts.some(({ tree, names: { open, called, keys, forms, unknown } }) => {
    if (open || (constants.length > 0 && forms.has("moduleVariable"))) return true;
    if (constants.length > 0 && [...unknown.keys()].some(({ name }) => constants.includes(name))) return true;
    // A function is reached by its name in a call or in a string.
    if ([...called, ...keys].some((name) => names.has(name))) return true;
    return hosted && (called.has("Fn") || computesNames(settings.library, tree));
  });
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
