import { Environment } from "../runtime/environment.js";
import { Fault } from "../runtime/fault.js";
import { moduleNotFound } from "../runtime/faults.js";
import { Namespace } from "../runtime/namespace.js";
import { after, attempt, ensure, type Later } from "../runtime/pause.js";
import type { Run } from "../runtime/run.js";
import { share } from "../runtime/values/container.js";
import { Variables } from "../runtime/variables.js";
import type { Core } from "./core.js";
import { runStatements } from "./evaluation.js";
import { HostCall } from "./host-call.js";
import { Module } from "./module.js";
import type { Resolved } from "./resolvers.js";
import { Script } from "./script.js";

/** Runs a script, and gathers what it exports. */
export function evaluateModule(
  run: Run,
  script: Script,
  variables: Variables,
  depth: number,
): Later<Namespace> {
  const program = script.asModule;
  const environment = new Environment(program.functions, script.name);
  const { environment: outer, imports } = run;
  const top = run.pin(variables);
  run.pin(outer);
  for (const { module } of imports) run.pin(module);
  run.environment = environment;
  run.imports = [];
  const gather = (): Namespace => {
    const module = new Namespace();
    module.environment = environment;
    environment.imports = run.imports;
    for (const { alias, module: child } of run.imports) if (alias) module.children.set(alias, child);
    for (const node of program.mains.flatMap((main) => main.node.body.body)) {
      if (node.kind !== "export" && !(node.kind === "let" && node.exported)) continue;
      const cell = variables.find(node.variable.name);
      if (cell) module.variables.set(node.kind === "export" ? node.alias : node.variable.name, share(cell.v));
    }
    return module;
  };
  return ensure(
    () => after(runStatements(run, program, variables, true, depth), gather),
    () => {
      run.environment = outer;
      run.imports = imports;
      run.top = top;
    },
  );
}

function load(run: Run, path: string, script: Script, depth: number): Later<Namespace> {
  const known = run.modules?.get(script);
  if (known) return known;
  const name = script.name ?? path;
  const outer = run.importing ?? [];
  if (outer.includes(name)) {
    const cycle = [...outer.slice(outer.indexOf(name)), name].join(" -> ");
    throw new Fault("ModuleNotFound", `Modules import each other in a cycle: ${cycle}`, { module: path });
  }
  run.importing = [...outer, name];
  const module = ensure(
    () => inModule(path, () => evaluateModule(run, script, new Variables(), depth + 1)),
    () => {
      run.importing = outer;
    },
  );
  return after(module, (namespace) => {
    run.allocate(2000);
    run.modules ??= new Map();
    run.modules.set(script, namespace);
    return namespace;
  });
}

function inModule<T>(
  path: string,
  work: () => Later<T>,
  when: (fault: Fault) => boolean = () => true,
): Later<T> {
  return attempt(work, (error) => {
    throw error instanceof Fault && when(error) ? error.cross(path, true) : error;
  });
}

/** Asks the engine's resolver for a module, and runs it if it is a script. */
export function resolveModule(core: Core, run: Run, path: string, depth: number): Later<Namespace> {
  const { moduleResolver: resolver } = core.options;
  if (!resolver) throw moduleNotFound(path).hinting("this engine has no module resolver");
  run.depth = depth;
  const context = { importer: run.environment.source, engine: core.engine };
  const compiled = (found: Resolved | undefined): Module | Script | undefined =>
    typeof found === "string" ? core.compileModule(run, found, path) : (found ?? undefined);
  const ask = (): Later<Module | Script | undefined> =>
    new HostCall(run, true).perform("The module resolver", () => resolver.resolve(path, context), compiled);
  return after(
    inModule(path, ask, ({ kind }) => kind === "Parsing"),
    (found) => {
      if (found instanceof Module) return found.namespace;
      if (found instanceof Script) return load(run, path, found, depth);
      if (found === undefined) throw moduleNotFound(path);
      throw new Fault("System", `The module resolver gave no Module, Script or text for '${path}'`);
    },
  );
}
