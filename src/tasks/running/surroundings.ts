import { delimiter, join, resolve } from "node:path";
import { t } from "../../engine/index.js";
import { readDotenv } from "../files/dotenv.js";
import type { Variables } from "../host.js";
import { OUTER_RUN, type OuterRun } from "../outer-run.js";
import type { Project } from "../project.js";
import { converted, dataOf, type Scalar, type Tree, typedOf } from "../tree.js";
import type { Values } from "../values.js";
import { STAND_IN_BINARY, STAND_IN_NODE, standInFolder } from "./stand-ins.js";
import type { Step } from "./steps.js";

type Pairs = (readonly [string, string])[];

/** Linux refuses to start a program that has a longer variable. */
const LONGEST_JSON = 100_000;

/** The Unicode tables take a millisecond to load, so a name in ASCII goes without them. */
function upperName(name: string): string {
  const isAscii = Buffer.byteLength(name) === name.length;
  return name.replace(isAscii ? /\W/g : /[^\p{L}\p{N}]/gu, "_").toUpperCase();
}

function jsonOf(tree: Tree): string {
  return JSON.stringify(dataOf(tree));
}

/** Rhai prints two more kinds of number as they were typed: a whole float, and any integer of 64 bits. */
function rhaiValueOf(scalar: Scalar): unknown {
  const { kind, text, meaning } = scalar;
  if (kind === "float" && /^-?(0|[1-9]\d{0,11})\.0$/.test(text)) return t.float.of(Number(text));
  const integer = kind === "int" && text === meaning ? BigInt(text) : undefined;
  return integer !== undefined && BigInt.asIntN(64, integer) === integer ? integer : typedOf(scalar);
}

/** `db: { port: 1 }` gives `DB_PORT`. A list gives `NAME_0` and so on, and JSON in `NAME`. */
function flattened(tree: Tree, name: string): Pairs {
  const under = (key: string | number, child: Tree): Pairs =>
    flattened(child, `${name}${name && "_"}${upperName(String(key))}`);
  if (tree.kind === "map") return tree.entries.flatMap(([key, child]) => under(key, child));
  if (tree.kind !== "list") return tree.kind === "null" ? [] : [[name, tree.text]];
  const json = jsonOf(tree);
  const items = tree.items.flatMap((item, index) => under(index, item));
  return json.length > LONGEST_JSON ? items : [[name, json], ...items];
}

/** The values of one run, in the forms in which they reach commands and scripts. */
export class Surroundings {
  readonly #dotenv: Pairs;
  /** Vars, as variables. */
  readonly #vars: Pairs;
  readonly #inherited: Variables;

  constructor(
    readonly project: Project,
    readonly values: Values,
  ) {
    this.#dotenv = values.dotenv.flatMap((path) => readDotenv(resolve(project.root, path)));
    this.#vars = flattened(values.vars, "").filter(([name]) => !["PATH", "HOME", ""].includes(name));
    // These two hold paths that may be relative. Inner commands learn of them through `OUTER_RUN`.
    const { RHAIWAY_PROJECT, RHAIWAY_PLAN, ...inherited } = process.env;
    this.#inherited = { ...Object.fromEntries(this.#dotenv), ...inherited };
  }

  /** What an argument's `env` finds. */
  variable(name: string): string | undefined {
    return Object.hasOwn(this.#inherited, name) ? this.#inherited[name] : undefined;
  }

  foldersOf({ task: { origin } }: Step): Readonly<Record<"plan" | "project" | "tmp" | "scripts", string>> {
    const { root, tmp, levels } = this.project;
    // In shuttle, the project's own scripts have the plan's folder too.
    const isBorrowed = origin.dialect === "shuttle" && origin === levels[0];
    const plan = isBorrowed ? (levels[1]?.folder ?? "") : origin.folder;
    return { plan, project: root, tmp, scripts: join(origin.folder, "scripts") };
  }

  /** The variables that we add to the inherited ones, so that the later wins. */
  #addedFor(step: Step): Pairs {
    const { dialect, settings } = step.task.origin;
    const { input } = step;
    const argumentNames = (name: string): string[] =>
      dialect === "cuddle" ? [upperName(name)] : [name, name.replaceAll("-", "_")];
    const added: Pairs = dialect === "shuttle" ? [] : [...this.#vars];
    if (settings) added.push(...flattened(settings, "SETTINGS"), ["settings", jsonOf(settings)]);
    if (input)
      added.push(...flattened(input, "INPUT"), ["input", "text" in input ? input.text : jsonOf(input)]);
    if (dialect === "cuddle") added.push(["TMP", this.project.tmp]);
    for (const [name, value] of step.args) for (const each of argumentNames(name)) added.push([each, value]);
    return [...added, ...Object.entries(this.foldersOf(step))];
  }

  /** What only the project decides, without the rest of the machine's variables. */
  ownFor(step: Step): Pairs {
    const dotenv = this.#dotenv.map(([name]) => [name, this.variable(name) ?? ""] as const);
    const chosen: Pairs = this.values.environment ? [["RHAIWAY_ENV", this.values.environment]] : [];
    return [...dotenv, ...chosen, ...this.#addedFor(step)];
  }

  environmentFor(step: Step): Variables {
    const { root, inheritance, state, host } = this.project;
    const env = { ...this.#inherited, ...Object.fromEntries(this.ownFor(step)) };
    const outer: OuterRun = { root, ...inheritance, env: this.values.environment };
    return {
      ...env,
      PWD: root,
      PATH: standInFolder(state) + delimiter + (env.PATH ?? "/usr/bin:/bin"),
      [OUTER_RUN]: JSON.stringify(outer),
      [STAND_IN_NODE]: process.execPath,
      [STAND_IN_BINARY]: host.binary,
    };
  }

  /** The variables of a Rhai or a Lua action. */
  variablesFor(step: Step, language: "rhai" | "lua"): Record<string, unknown> {
    const dataIn = (tree: Tree): unknown => converted(tree, language === "rhai" ? rhaiValueOf : typedOf);
    const { task, input, rest } = step;
    const isSwitch = (name: string): boolean => task.args.some((each) => each.name === name && each.isSwitch);
    const args = [...step.args].map(([name, value]) => [name, isSwitch(name) ? value === "true" : value]);
    return {
      ...this.foldersOf(step),
      vars: dataIn(this.values.vars),
      args: Object.fromEntries(args),
      ARGS: rest,
      ...(task.origin.settings && { settings: dataIn(task.origin.settings) }),
      ...(input && { input: dataIn(input) }),
    };
  }
}
