import type { Offset, Source } from "../syntax/source.js";
import { callScript } from "./calls.js";
import { invoke } from "./dispatch.js";
import { Fault } from "./fault.js";
import { functionNotFound, mismatch, moduleNotFound, variableNotFound } from "./faults.js";
import type { Namespace } from "./namespace.js";
import { after, type Later } from "./pause.js";
import type { Origin, Run } from "./run.js";
import { CAPTURED, type Cell, CONSTANT, NO_CELL } from "./values/cell.js";
import { share, untag } from "./values/container.js";
import { flat, isStr } from "./values/text.js";
import type { Value } from "./values/value.js";

/** `a::b::name` in a script. */
export class PathSite implements Origin {
  constructor(
    readonly path: readonly string[],
    readonly name: string,
    readonly source: Source,
    readonly pathAt: Offset,
    readonly at: Offset,
  ) {}

  toString(): string {
    return [...this.path, this.name].join("::");
  }
}

/** `import path as alias` */
export function importModule(
  run: Run,
  depth: number,
  tagged: Value,
  alias: string | undefined,
): Later<undefined> {
  const path = untag(tagged);
  if (!isStr(path)) throw mismatch(run, path, "string");
  if (++run.importCount > run.limits.modules) {
    run.end(
      new Fault("TooManyModules", "Too many modules imported").hinting(`the limit is ${run.limits.modules}`),
    );
  }
  return after(run.settings.resolve(run, flat(run, path), depth), (module) => {
    run.allocate(64 + 8 * run.imports.length);
    run.imports = [...run.imports, { alias, module }];
    return undefined;
  });
}

function moduleAt(run: Run, { path, source, pathAt }: PathSite): Namespace | undefined {
  const { imports } = run;
  let at = imports.length - 1;
  while (at >= 0 && imports[at].alias !== path[0]) at--;
  const root = at >= 0 ? imports[at].module : run.library.staticModules.get(path[0]);
  if (!root) throw moduleNotFound(path.join("::")).place(source, pathAt);
  let module: Namespace | undefined = root;
  for (let i = 1; i < path.length; i++) module = module?.children.get(path[i]);
  return module;
}

/** A module's variable, or `NO_CELL`. */
export function variableOf(run: Run, { variables }: Namespace, name: string): Value | Cell {
  const value = variables.get(name);
  if (value === undefined && !variables.has(name)) return NO_CELL;
  return share(typeof value === "function" ? value(run as never) : value);
}

export function moduleVariable(run: Run, site: PathSite): Value {
  const { path, name } = site;
  const { constants } = run.environment;
  if (path.length === 1 && path[0] === "global" && !run.imports.some(({ alias }) => alias === "global")) {
    if (!constants?.has(name)) throw variableNotFound(String(site));
    return constants.get(name);
  }
  const module = moduleAt(run, site);
  const value = module ? variableOf(run, module, name) : NO_CELL;
  if (value === NO_CELL) throw variableNotFound(String(site));
  return value as Value;
}

/** `declarer` stands for the text that declares the constant. */
export function defineGlobal({ environment }: Run, declarer: object, name: string, value: Value): void {
  environment.declarer = !environment.constants || environment.declarer === declarer ? declarer : undefined;
  environment.constants ??= new Map();
  environment.constants.set(name, share(value));
  if (environment.declarer) environment.declared.push(value);
}

/** `a::b::name(…args)`. A `place` is given when the first argument is a variable. */
export function callQualified(
  run: Run,
  depth: number,
  site: PathSite,
  args: Value[],
  place?: Cell,
): Later<Value> {
  const module = moduleAt(run, site);
  const bound = module?.exported(site.name, args.length);
  if (bound) return callScript(run, depth, bound, undefined, NO_CELL, args);
  const native = module?.natives.find(site.name, args);
  if (!native) throw functionNotFound(run, String(site), args);
  run.depth = depth;
  run.origin = site;
  return invoke(run, native, args, place && !(place.flags & (CONSTANT | CAPTURED)) ? place : undefined);
}
