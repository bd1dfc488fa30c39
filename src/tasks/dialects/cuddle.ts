import type { Field } from "../files/field.js";
import type { Action, Argument, TaskFile } from "../model.js";
import { argumentIn, planIn, taskIn } from "./parts.js";

function entryAsArgument([name, field]: [string, Field]): Argument {
  const argument = { ...argumentIn(field, name), default: field.at("default_value").text };
  if (field.at("type").text === "flag") return { ...argument, flag: field.at("name").text ?? name };
  return { ...argument, flag: undefined, env: field.at("key").text ?? name };
}

function bodyOf(name: string, script: Field): Action {
  const { text: type, place } = script.at("type");
  if (type === "shell") return { kind: "script", file: `scripts/${name}.sh`, place: script.place };
  return { kind: "unsupported", reason: `cuddle's scripts of the type '${type}' are not supported`, place };
}

export function readCuddle(root: Field): TaskFile {
  return {
    plan: planIn(root.at("base")),
    vars: root.at("vars").tree,
    tasks: root.at("scripts").entries.map(([name, script]) =>
      taskIn(name, script, {
        args: script.at("args").entries.map(entryAsArgument),
        actions: [bodyOf(name, script)],
      }),
    ),
  };
}
