import { hintAmong, ProjectError } from "./errors.js";
import type { Project } from "./project.js";
import { shownPath } from "./showing.js";
import { EMPTY, merged, type Tree, valueAt } from "./tree.js";

/** What the levels say once an environment is chosen. */
export interface Values {
  readonly environment: string | undefined;
  readonly vars: Tree;
  /** Paths from the project's root. The later wins. */
  readonly dotenv: readonly string[];
}

export function environmentNames({ levels }: Project): string[] {
  return [...new Set(levels.flatMap(({ environments = [] }) => environments.flatMap(({ names }) => names)))];
}

/** `flag` is the value of `--env`. */
export function valuesOf(project: Project, flag: string | undefined): Values {
  const environment = flag ?? project.inheritance.env ?? (process.env.RHAIWAY_ENV || undefined);
  const known = environmentNames(project);
  // The variable may be set for a whole machine, and so for projects that have no environments.
  if (environment !== undefined && !known.includes(environment) && (known.length > 0 || flag !== undefined))
    throw new ProjectError(`Unknown environment '${environment}' in ${shownPath(project.levels[0].file)}`, {
      hint: hintAmong(environment, known) ?? "the project declares no environments",
    });
  const layers = project.levels
    .toReversed()
    .flatMap((level) => [
      level,
      ...(level.environments ?? []).filter(({ names }) => names.includes(environment as string)),
    ]);
  return {
    environment,
    vars: layers.reduce<Tree>((far, { vars }) => merged(far, vars), EMPTY),
    dotenv: layers.flatMap(({ dotenv = [] }) => dotenv),
  };
}

export function checkRequiredVars({ levels }: Project, { vars }: Values): void {
  const missing = levels.flatMap(({ requires = [] }) => requires).filter(({ text }) => !valueAt(vars, text));
  if (missing.length === 0) return;
  const names = [...new Set(missing.map(({ text }) => `'${text}'`))];
  throw new ProjectError(`The ${names.length > 1 ? "vars" : "var"} ${names.join(", ")} must be set`, {
    place: missing[0].place,
    hint: `add ${names.length > 1 ? "them" : "it"} under 'vars' in ${shownPath(levels[0].file)}`,
  });
}

/** Every dotted path that leads to a var. */
export function varPaths(vars: Tree): string[] {
  if (vars.kind !== "map") return [];
  return vars.entries.flatMap(([key, value]) => [key, ...varPaths(value).map((path) => `${key}.${path}`)]);
}
