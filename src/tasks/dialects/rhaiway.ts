import type { Field } from "../files/field.js";
import type {
  Action,
  Argument,
  Mention,
  PluginFile,
  PluginRequest,
  TaskDefinition,
  TaskFile,
} from "../model.js";
import { EMPTY } from "../tree.js";
import { argumentIn, planIn, taskIn } from "./parts.js";

export const ACTION_KINDS: readonly string[] = ["shell", "rhai", "lua", "wasm", "docker", "task"];

function mentionsIn(field: Field): Mention[] {
  return field.items.map(({ text, start }) => ({ text: text as string, place: start }));
}

function actionIn(field: Field): Action {
  const [first, second] = field.entries.filter(([key]) => key !== "args" || !field.at("task").tree);
  if (!first) throw field.refusal(`An action needs one of: ${ACTION_KINDS.join(", ")}`);
  if (second)
    throw second[1].refusal(
      `An action has one kind, but this has both '${first[0]}' and '${second[0]}'`,
      "begin each action with '- '",
    );
  const [kind, value] = first;
  const { place, start, text = "" } = value;
  switch (kind) {
    case "shell":
      return { kind, place, code: text };
    case "rhai":
    case "lua":
      return { kind, place, code: text, start };
    case "wasm":
      return { kind, place, module: value.at("module").text ?? text, args: value.at("args").texts };
    case "docker": {
      const [image, command] = [value.at("image"), value.at("command")];
      if (!/^\w/.test(image.text as string))
        throw image.refusal(`'${image.text}' is not the name of an image`);
      return { kind, place, image: image.text as string, command: command.text ?? command.texts };
    }
    case "task": {
      const args = field.at("args").entries.map(([name, given]) => [name, given.text]);
      return { kind, place: start, name: text, args: Object.fromEntries(args) };
    }
    default:
      return { kind: "plugin", place, name: kind, input: value.tree ?? EMPTY };
  }
}

function argumentsIn(field: Field): Argument[] {
  const flags = new Set<string | undefined>();
  return field.items.map((item) => {
    const argument = { ...argumentIn(item), env: item.at("env").text, default: item.at("default").text };
    if (flags.has(argument.flag)) throw item.refusal(`The argument '${argument.name}' is declared twice`);
    flags.add(argument.flag);
    return argument;
  });
}

function definitionIn([name, field]: [string, Field]): TaskDefinition {
  if (name === "super" || !/^[^\s-]/.test(name))
    throw field.refusal(`'${name}' cannot be the name of a task`);
  return taskIn(name, field, {
    args: argumentsIn(field.at("args")),
    deps: mentionsIn(field.at("deps")),
    sources: field.at("sources").texts,
    outputs: field.at("outputs").texts,
    actions: field.at("actions").items.map(actionIn),
  });
}

/** A map of names to settings, or a list of names. */
function requestsIn(field: Field): PluginRequest[] {
  if (field.tree?.kind === "list")
    return field.items.map(({ text, place }) => ({ text: text as string, place, settings: undefined }));
  return field.entries.map(([text, { place, tree }]) => ({ text, place, settings: tree }));
}

export function readRhaiway(root: Field): TaskFile {
  const [plan, basedOn] = [root.at("plan"), root.at("basedOn")];
  if (plan.tree && basedOn.tree)
    throw basedOn.refusal("'plan' and 'basedOn' mean the same, so keep only one");
  return {
    plan: planIn(plan.tree ? plan : basedOn),
    documentation: root.at("documentation").text,
    requires: mentionsIn(root.at("requires")),
    vars: root.at("vars").tree,
    environments: root.at("environments").items.map((item) => ({
      names: item.at("when").texts,
      vars: item.at("vars").tree,
      dotenv: item.at("dotenv").texts,
    })),
    dotenv: root.at("dotenv").texts,
    implicitProvider: root.at("implicitProvider").text,
    plugins: requestsIn(root.at("plugins")),
    tasks: root.at("scripts").entries.map(definitionIn),
  };
}

export function readPlugin(root: Field): PluginFile {
  const command = root.at("command");
  for (const [kind, field] of root.at("actions").entries)
    if (ACTION_KINDS.includes(kind)) throw field.refusal(`A plugin cannot replace the action '${kind}'`);
  return {
    name: root.at("name").text,
    dependsOn: requestsIn(root.at("dependsOn")),
    tasks: root.at("scripts").entries.map(definitionIn),
    kinds: root.at("actions").entries.map(definitionIn),
    command: command.tree && definitionIn(["command", command]),
  };
}
