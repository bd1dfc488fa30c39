/* What every dialect is read into. */
import type { Place } from "./errors.js";
import type { Tree } from "./tree.js";

export type Dialect = "rhaiway" | "shuttle" | "cuddle";

/** A name or an address, with the place where it was typed. */
export interface Mention {
  readonly text: string;
  readonly place?: Place;
}

export interface Argument {
  readonly name: string;
  /** Without its dashes. One that only the environment can give has none. */
  readonly flag: string | undefined;
  readonly description: string;
  readonly isRequired: boolean;
  readonly isSwitch: boolean;
  readonly env?: string;
  readonly default?: string;
  readonly place: Place;
}

export type Action = { readonly place: Place } & (
  | { readonly kind: "shell"; readonly code: string }
  | { readonly kind: "rhai" | "lua"; readonly code: string; readonly start: Place }
  | { readonly kind: "wasm"; readonly module: string; readonly args: readonly string[] }
  | { readonly kind: "docker"; readonly image: string; readonly command: string | readonly string[] }
  | { readonly kind: "task"; readonly name: string; readonly args: Readonly<Record<string, string>> }
  /** A file that is run by its own `#!` line. */
  | { readonly kind: "script"; readonly file: string }
  | { readonly kind: "plugin"; readonly name: string; readonly input: Tree }
  | { readonly kind: "unsupported"; readonly reason: string }
);

export interface TaskDefinition {
  readonly name: string;
  readonly description: string;
  readonly args: readonly Argument[];
  readonly deps: readonly Mention[];
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
  readonly actions: readonly Action[];
  readonly place: Place;
}

/** The project, plan or plugin that a task comes from. */
export interface Origin {
  readonly dialect: Dialect;
  readonly folder: string;
  /** `project`, or the address as it was typed, without secrets. */
  readonly label: string;
  /** Only a plugin has them. */
  readonly settings?: Tree;
}

export interface Task extends TaskDefinition {
  readonly origin: Origin;
  readonly overrides?: Task;
}

export interface PluginRequest extends Mention {
  readonly place: Place;
  readonly settings: Tree | undefined;
}

export interface Environment {
  readonly names: readonly string[];
  readonly vars: Tree | undefined;
  readonly dotenv: readonly string[];
}

/** One task file. */
export interface TaskFile {
  readonly plan?: Mention;
  readonly documentation?: string;
  readonly vars: Tree | undefined;
  readonly tasks: readonly TaskDefinition[];
  readonly requires?: readonly Mention[];
  readonly environments?: readonly Environment[];
  readonly dotenv?: readonly string[];
  readonly implicitProvider?: string;
  readonly plugins?: readonly PluginRequest[];
}

/** The project or one of its plans. */
export interface Level extends TaskFile, Origin {
  readonly file: string;
}

export interface PluginFile {
  /** Of its subcommand. */
  readonly name: string | undefined;
  readonly dependsOn: readonly PluginRequest[];
  readonly tasks: readonly TaskDefinition[];
  readonly kinds: readonly TaskDefinition[];
  readonly command: TaskDefinition | undefined;
}

export interface Plugin extends PluginFile, Origin {
  readonly name: string;
  /** How task files name it, without the version. */
  readonly spellings: readonly string[];
  /** Its tasks stand just behind those of the level with this index. */
  readonly depth: number;
  readonly settings: Tree;
}
