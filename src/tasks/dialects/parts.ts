import type { Field } from "../files/field.js";
import type { Argument, Mention, TaskDefinition } from "../model.js";

/** `imageTag` and `IMAGE_TAG` are both `image-tag`. */
export function kebabCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1-$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1-$2")
    .replace(/[\s_.]+/g, "-")
    .toLowerCase();
}

export function planIn(field: Field): Mention | undefined {
  if (field.isTrue) throw field.refusal("A plan is an address, or false for none");
  return field.tree?.kind === "string" && field.text ? { text: field.text, place: field.start } : undefined;
}

export function argumentIn(field: Field, name: string = field.at("name").text as string): Argument {
  if (/[=\0]/.test(name)) throw field.refusal(`'${name}' cannot be the name of an environment variable`);
  return {
    name,
    flag: kebabCase(name),
    description: field.at("description").text ?? "",
    isRequired: field.at("required").isTrue,
    isSwitch: field.at("type").text === "bool",
    place: field.place,
  };
}

export function taskIn(name: string, field: Field, parts: Partial<TaskDefinition>): TaskDefinition {
  const description = field.at("description").text?.trim() ?? "";
  return {
    name,
    description,
    args: [],
    deps: [],
    sources: [],
    outputs: [],
    actions: [],
    place: field.place,
    ...parts,
  };
}
