import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { ProjectError } from "../errors.js";
import { GUEST, type Guest } from "../guests/guest.js";
import type { Command } from "../processes/supervisor.js";
import { shownPath } from "../showing.js";
import type { Step, Work } from "./steps.js";
import type { Surroundings } from "./surroundings.js";

const FOLDER_VARIABLE = /^\$\{?(plan|project|scripts|tmp)\}?\//;
/** A path may have spaces, but neither these characters nor a comment. */
const SIGN_OF_CODE = /[\n"'`;()=]|(?:^|\s)(?:\/\/|--)/;
const PATH_IN_QUOTES = /(?<=")\$\{?(?:plan|scripts)\}?\/[^"$`\n]+(?=")/g;
const PATH_IN_SHELL = /\$\{?(?:plan|scripts)\}?"?\/[\w./:@+\x80-\uffff-]+/g;

/** A path starts at the level that defined the task, unless it begins with `$project/` or the like. */
export function pathIn(text: string, step: Step, surroundings: Surroundings): string {
  const [prefix = "", name] = FOLDER_VARIABLE.exec(text) ?? [];
  const folders: Readonly<Record<string, string>> = surroundings.foldersOf(step);
  return resolve(name ? folders[name] : step.task.origin.folder, text.slice(prefix.length));
}

/** The file that holds an action's code, as it was typed. */
export function fileNamedBy(work: Work): string | undefined {
  if (work.kind === "wasm") return work.module;
  if (work.kind === "script") return work.file;
  if (work.kind !== "rhai" && work.kind !== "lua") return undefined;
  return work.code.endsWith(`.${work.kind}`) && !SIGN_OF_CODE.test(work.code) ? work.code : undefined;
}

/** The files that an action names outright. They need not exist. */
export function filesNamedBy(work: Work, step: Step, surroundings: Surroundings): string[] {
  if (work.kind === "shell" && !work.code.includes("$")) return [];
  const named =
    work.kind === "shell"
      ? [PATH_IN_SHELL, PATH_IN_QUOTES].flatMap((form) => work.code.match(form) ?? [])
      : [fileNamedBy(work) ?? []].flat();
  return named.map((path) => pathIn(path.replace('"', ""), step, surroundings));
}

export function existingFileOf(work: Work, step: Step, surroundings: Surroundings): string | undefined {
  const named = fileNamedBy(work);
  const file = named && pathIn(named, step, surroundings);
  if (!file || existsSync(file)) return file;
  throw new ProjectError(`Cannot run '${step.name}': there is no file '${shownPath(file)}'`, {
    place: work.place,
  });
}

/** Empty lines in front make a script's errors count the lines of the task file. */
export function paddedCode({ code, start }: Extract<Work, { start: unknown }>): string {
  return "\n".repeat(start.line - 1) + " ".repeat(start.column - 1) + code;
}

/** The first bytes of a file. */
export function headOf(file: string): Buffer {
  const [head, descriptor] = [Buffer.alloc(512), openSync(file, "r")];
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** Read here and not by the system, since a script in a repository often lacks its executable bit. */
function interpreterOf(file: string): string[] {
  return /^\uFEFF?#!(.+)/.exec(headOf(file).toString())?.[1].trim().split(/\s+/) ?? ["sh"];
}

/** The container sees the project and the plan at their own paths, so the variables that name them hold. */
function dockerWords(
  work: Extract<Work, { kind: "docker" }>,
  step: Step,
  surroundings: Surroundings,
): string[] {
  const { project, plan } = surroundings.foldersOf(step);
  const { isatty } = process.getBuiltinModule("node:tty");
  const names = new Set(surroundings.ownFor(step).map(([name]) => name));
  const { image, command } = work;
  return [
    ...["docker", "run", "--rm", "--init", "--interactive", ...(isatty(0) && isatty(1) ? ["--tty"] : [])],
    ...["--volume", `${project}:${project}`, "--workdir", project],
    ...(plan === project ? [] : ["--volume", `${plan}:${plan}:ro`]),
    // By name only, so that no value shows in the list of processes.
    ...[...names].filter((name) => name !== "PATH" && name !== "HOME").flatMap((name) => ["--env", name]),
    image,
    ...(typeof command === "string" ? ["sh", "-e", "-c", command, step.name] : command),
    ...step.rest,
  ];
}

/** The process for any action but Rhai. Lua and WASI block their thread, so each gets a process of ours. */
export function commandFor(work: Work, step: Step, surroundings: Surroundings): Command {
  const { root, host } = surroundings.project;
  const common = { cwd: root, env: surroundings.environmentFor(step) };
  const file = existingFileOf(work, step, surroundings);
  const asGuest = (guest: Guest): Command => {
    return {
      ...common,
      words: [process.execPath, "--no-warnings", host.binary, GUEST],
      message: JSON.stringify(guest),
    };
  };
  switch (work.kind) {
    case "shell": {
      const strictness = step.task.origin.dialect === "shuttle" ? [] : ["-e"];
      return { ...common, words: ["sh", ...strictness, "-c", "--", work.code, step.name, ...step.rest] };
    }
    case "script":
      return { ...common, words: [...interpreterOf(file as string), file as string, ...step.rest] };
    case "docker":
      return { ...common, words: dockerWords(work, step, surroundings) };
    case "wasm": {
      const folders = [root, step.task.origin.folder];
      return asGuest({ kind: "wasm", file: file as string, args: [...work.args, ...step.rest], folders });
    }
    default: {
      const code = file ? undefined : paddedCode(work);
      return asGuest({
        kind: "lua",
        file: file ?? work.place.file,
        code,
        variables: surroundings.variablesFor(step, "lua"),
      });
    }
  }
}
