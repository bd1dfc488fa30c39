import { type Argument, Graph, type Project, type Task } from "../../tasks/index.js";
import { writeAll } from "../output/descriptor.js";

/** Prints without adding a line end. */
export function printExactly(text: string): void {
  try {
    writeAll(1, text);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

export function inColumns(rows: readonly (readonly [string, string])[], indent = ""): string[] {
  const width = Math.max(0, ...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `${indent}${name.padEnd(width)}  ${text.split("\n", 1)[0]}`.trimEnd());
}

function argumentRow(argument: Argument): [string, string] {
  const { name, flag, description, isRequired, isSwitch, env } = argument;
  const notes = [
    isRequired && "required",
    env && `env: ${env}`,
    argument.default && `default: ${argument.default}`,
  ];
  const noted = notes.filter(Boolean).join(", ");
  const form = flag === undefined ? `${name}=<value>` : `--${flag}${isSwitch ? "" : " <value>"}`;
  return [form, [description, noted && `(${noted})`].filter(Boolean).join(" ")];
}

export function helpFor(project: Project, task: Task): string {
  const accepted = new Graph(project.catalogue).argumentsOf(task);
  const paragraphs = [
    `Usage: rhaiway x ${task.name}${accepted.length > 0 ? " [arguments]" : ""} [-- words...]`,
    task.description,
    accepted.length > 0 && ["Arguments:", ...inColumns(accepted.map(argumentRow), "  ")].join("\n"),
    task.deps.length > 0 && `Runs after: ${task.deps.map(({ text }) => text).join(", ")}`,
    `From: ${task.origin.label}`,
  ];
  return paragraphs.filter(Boolean).join("\n\n");
}
