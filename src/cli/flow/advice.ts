import type { Run } from "../../flows/index.js";
import { EXECUTOR_FLAGS } from "../commands/flow-entries.js";
import type { GivenFlags } from "../flags.js";
import { assignments, indented } from "./text.js";

/* The commands that a user would type next. */

function forShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A flag that holds a secret is only named. */
function repeated(flags: GivenFlags, names: readonly string[]): string {
  const words = names.map((name) => {
    if (flags[name] === undefined) return "";
    const text = String(flags[name]);
    const isSecret = name === "token" || /^\w+:\/\/.*(:.*@|password=)/is.test(text);
    return ` --${name} ${isSecret ? "…" : forShell(text)}`;
  });
  return words.join("");
}

export function commandTo(verb: "resume" | "retry", id: string, flags: GivenFlags): string {
  return `rhaiway flow ${verb} ${id}${repeated(flags, ["db", ...EXECUTOR_FLAGS.map(({ name }) => name)])}`;
}

export function howToDecide({ id, steps }: Run, flags: GivenFlags): string[] {
  const lines = Object.entries(steps).flatMap(([name, { status, approval, typedOutputs }]) => {
    if (status !== "waiting" || !approval) return [];
    const which = `${id} ${name}${repeated(flags, ["db"])}${approval.signers ? " --key FILE" : ""}`;
    const inputs = approval.inputs
      .filter(({ required }) => required && approval.decisions.length === 0)
      .map((input) => ` --input ${input.name}=…`);
    return [
      `${name} asks: ${indented(approval.message, "    ")}`,
      ...assignments(typedOutputs, "    "),
      `  rhaiway flow approve ${which}${inputs.join("")}`,
      `  rhaiway flow reject ${which}`,
    ];
  });
  return [...lines, "Then go on with:", `  ${commandTo("resume", id, flags)}`];
}
