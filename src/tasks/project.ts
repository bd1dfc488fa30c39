import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Catalogue } from "./catalogue.js";
import { type Format, formatIn, PROJECT_FORMATS, readLevel } from "./dialects/formats.js";
import { ProjectError } from "./errors.js";
import { Documents } from "./files/documents.js";
import type { Host } from "./host.js";
import type { Level, Mention, Plugin } from "./model.js";
import { outerRun } from "./outer-run.js";
import { chainOf } from "./plans/chain.js";
import { parseDate } from "./plans/dates.js";
import { Library, type Refresh } from "./plans/library.js";
import { type Pins, readLock, warnOfUnpinned } from "./plans/lock.js";
import { shownPath } from "./showing.js";
import { remove, State } from "./state.js";

export interface ProjectOptions {
  /** Without one, the project is the nearest folder upward that has a task file. */
  readonly folder?: string;
  /** Replaces the project's plan. `#ref` alone replaces its reference. */
  readonly plan?: string;
  readonly at?: string;
  readonly refresh: Refresh;
  readonly cleans?: boolean;
  readonly isReadOnly?: boolean;
  readonly ignoresLock?: boolean;
}

export interface Project {
  readonly root: string;
  /** The project and then its plans. */
  readonly levels: readonly Level[];
  readonly plugins: readonly Plugin[];
  readonly catalogue: Catalogue;
  /** `$tmp`. */
  readonly tmp: string;
  /** What each fetched address stands for. */
  readonly versions: Pins;
  /** The options that a command inside an action must share. */
  readonly inheritance: Pick<ProjectOptions, "plan" | "at"> & { readonly env?: string };
  readonly state: State;
  readonly host: Host;
}

export function nearestProject(folder: string = process.cwd()): string | undefined {
  if (formatIn(folder, PROJECT_FORMATS)) return folder;
  return dirname(folder) === folder ? undefined : nearestProject(dirname(folder));
}

function locate(folder: string | undefined): { root: string; format: Format } {
  const root = folder === undefined ? (nearestProject() ?? outerRun()?.root) : resolve(folder);
  const format = root && formatIn(root, PROJECT_FORMATS);
  if (format) return { root: realpathSync.native(root), format };
  const where = folder === undefined ? "this folder or above it" : `'${shownPath(resolve(folder))}'`;
  const isMisnamed = existsSync(join(folder ?? ".", "rhaiway.yml"));
  throw new ProjectError(`There is no rhaiway.yaml, shuttle.yaml or cuddle.yaml in ${where}`, {
    hint: isMisnamed ? "rename rhaiway.yml to rhaiway.yaml" : "`rhaiway task init` writes one",
  });
}

/** A path that was typed on the command line starts at the working folder, or else at the project, as in shuttle. */
function replacedPlan(text: string, { plan }: Level): Mention {
  if (!text.startsWith("#")) {
    const [path] = text.split("#");
    return { text: existsSync(path) ? resolve(path) + text.slice(path.length) : text };
  }
  if (!plan) throw new ProjectError(`The project has no plan whose reference '${text}' could replace`);
  return { text: plan.text.replace(/#.*/, "") + text };
}

/** The plans of shuttle and cuddle name these folders outright. */
function tmpOf(root: string, levels: readonly Level[]): string {
  const dialect = levels.find((level) => level.dialect !== "rhaiway")?.dialect ?? "rhaiway";
  return join(root, `.${dialect}`, dialect === "shuttle" ? "temp" : "tmp");
}

async function load(
  root: string,
  format: Format,
  state: State,
  host: Host,
  options: ProjectOptions,
): Promise<Project> {
  const outer = outerRun()?.root === root ? outerRun() : undefined;
  const overload = format.dialect === "shuttle" ? process.env.SHUTTLE_PLAN_OVERLOAD || undefined : undefined;
  const [plan, at] = [options.plan ?? outer?.plan ?? overload, options.at ?? outer?.at];
  const cleans = options.cleans && !outer && !state.isReadOnly;
  if (cleans) state.clean();
  const documents = new Documents(state, host.build);
  const pins = options.ignoresLock ? undefined : readLock(root);
  const library = new Library(host, state, {
    root,
    // A plan must not change in the middle of a run.
    refresh: outer && options.refresh === "stale" ? "missing" : options.refresh,
    pins,
    date: at === undefined ? undefined : parseDate(at),
  });
  const own = await readLevel(documents, root, format, "project");
  const replaced = plan === undefined ? undefined : replacedPlan(plan, own);
  const levels = await chainOf({ ...own, plan: replaced ?? own.plan }, library, documents);
  let plugins: Plugin[] = [];
  if (levels.some((level) => level.plugins?.length)) {
    const { PluginResolution } = await import("./plans/plugins.js");
    plugins = await new PluginResolution(library, documents, outer ? () => {} : host.notify).resolve(levels);
  }
  documents.save();
  // Whoever replaces the plan knows that it is not the pinned one.
  if (pins && !outer && !replaced) warnOfUnpinned(pins, library.versions, host.notify);
  const tmp = tmpOf(root, levels);
  if (cleans) remove(tmp);
  const inheritance = { plan: replaced?.text, at, env: outer?.env };
  const catalogue = new Catalogue(levels, plugins);
  return { root, levels, plugins, catalogue, tmp, versions: library.versions, inheritance, state, host };
}

/** Reads a project with its plans and plugins, fetching them as far as needed, and lends it to `use`. */
export async function withProject<T>(
  host: Host,
  options: ProjectOptions,
  use: (project: Project) => T | Promise<T>,
): Promise<T> {
  const { root, format } = locate(options.folder);
  const state = new State(root, options.isReadOnly === true);
  try {
    return await use(await load(root, format, state, host, options));
  } finally {
    state.close();
  }
}
