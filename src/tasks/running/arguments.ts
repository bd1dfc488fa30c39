import { hintAmong, ProjectError } from "../errors.js";
import type { Argument, Task } from "../model.js";

/** Values by the declared name of their argument. */
export type Given = ReadonlyMap<string, string>;

export interface Call {
  readonly given: Given;
  /** `"$@"`. */
  readonly rest: readonly string[];
  /** With `false`, a required argument may be missing, as under shuttle's `--validate=false`. */
  readonly validates?: boolean;
}

/** The flags of the command itself, which may stand among the task's. */
export interface OtherFlags {
  readonly names: readonly string[];
  /** Takes the flag at the head of the words, and says how many of them that was. */
  take(words: readonly string[]): number;
}

export function unknownArgument(
  task: Task,
  word: string,
  names: readonly string[],
  place = task.place,
): ProjectError {
  const hint = hintAmong(word, names) ?? "it takes no arguments; words after -- reach its commands";
  return new ProjectError(`The task '${task.name}' has no argument '${word}'`, { place, hint });
}

/** Reads `--kebab-name value`, `--kebab-name=value` and `name=value`. */
export function readCall(
  task: Task,
  accepted: readonly Argument[],
  words: readonly string[],
  other: OtherFlags,
): Call {
  const given = new Map<string, string>();
  const rest: string[] = [];
  const flags = accepted.flatMap(({ flag }) => (flag === undefined ? [] : `--${flag}`));
  for (let i = 0; i < words.length; i++) {
    if (words[i] === "--") return { given, rest: [...rest, ...words.slice(i + 1)] };
    const [, key, attached] = /^([^=]*)(?:=(.*))?$/s.exec(words[i]) as (string | undefined)[] as [
      string,
      string,
      string?,
    ];
    const isFlag = key.startsWith("-");
    const bare = isFlag ? key.slice(2) : key;
    const matches = accepted.filter(({ name, flag }) => bare === flag || bare === name);
    if (matches.length > 0 && (isFlag ? key.startsWith("--") : attached !== undefined)) {
      const value = attached ?? (matches[0].isSwitch ? "true" : words[++i]);
      if (value === undefined)
        throw new ProjectError(`The argument '${key}' needs a value`, { place: matches[0].place });
      for (const { name } of matches) given.set(name, value);
    } else if (isFlag) {
      const taken = other.take(words.slice(i));
      if (taken === 0)
        throw unknownArgument(task, key, flags.length > 0 ? [...flags, ...other.names] : other.names);
      i += taken - 1;
    } else if (task.origin.dialect === "shuttle") {
      if (key && attached !== undefined) given.set(key, attached);
      else rest.push(words[i]);
    } else
      throw unknownArgument(task, key, attached === undefined ? flags : accepted.map(({ name }) => name));
  }
  return { given, rest };
}

function missing(task: Task, { name, flag, env, place }: Argument): ProjectError {
  const ways = [...(flag ? [`pass --${flag} VALUE`] : []), ...(env ? [`set ${env}`] : [])];
  return new ProjectError(`The task '${task.name}' needs the argument '${name}'`, {
    place,
    hint: ways.join(", or "),
  });
}

function switchValue({ name, place }: Argument, text: string | undefined): string {
  if (/^(1|true|yes|on)$/i.test(text ?? "")) return "true";
  if (/^(0|false|no|off|)$/i.test(text ?? "")) return "false";
  throw new ProjectError(`The argument '${name}' must be true or false`, { place });
}

/** Each argument of one task, from the command line, else from its variable, else from its default. */
export function argumentValues(
  task: Task,
  call: Call,
  variable: (name: string) => string | undefined,
): Given {
  const isShuttle = task.origin.dialect === "shuttle";
  const values = new Map(isShuttle ? call.given : []);
  for (const argument of task.args) {
    const { name, env, isRequired, isSwitch } = argument;
    const value = call.given.get(name) ?? ((env && variable(env)) || argument.default);
    if (isRequired && !value && call.validates !== false) throw missing(task, argument);
    if (isShuttle) values.set(name, value ?? "");
    else if (isSwitch) values.set(name, switchValue(argument, value));
    else if (value !== undefined) values.set(name, value);
  }
  return values;
}
