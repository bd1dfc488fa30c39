import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { type Input, objectionTo, showValue } from "../../../flows/index.js";
import { quoted, Refusal } from "../../refusal.js";
import { type Choices, SelectField, TextField } from "../parts/fields.js";

/** An input's field is `input.<name>`, so that no name can clash with the form's own fields. */
const PREFIX = "input.";

export const INPUT_FIELDS = z.object({}).catchall(z.string());
export const LARGEST_INPUTS_BYTES = 2 ** 20;

const TYPE_HINTS: Readonly<Record<string, string | undefined>> = {
  int: "A whole number.",
  float: "A number.",
  array: "A list, such as [1, 2].",
  map: "A map, such as {a: 1}.",
};

function defaultOf(input: Input): string | undefined {
  if (input.default === null) return undefined;
  return typeof input.default === "string" ? input.default : showValue(input.default);
}

function InputField(input: Input): JSX.Element {
  const { name, type, required, description } = input;
  const fallback = defaultOf(input);
  const hint = [description, TYPE_HINTS[type ?? ""]].filter(Boolean).join(" · ");
  const field = { name: PREFIX + name, label: name, hint, isOptional: !required };
  const unset = fallback ? `Default: ${fallback}` : undefined;
  if (type !== "bool") return <TextField {...field} placeholder={unset} />;
  const choices: Choices = [
    ["", unset ?? "Choose…"],
    ["true", "true"],
    ["false", "false"],
  ];
  return <SelectField {...field} choices={choices} />;
}

export function InputFields({ inputs }: { inputs: readonly Input[] }): JSX.Element {
  return (
    <>
      {inputs.map((input) => (
        <InputField {...input} />
      ))}
    </>
  );
}

/** An empty field takes the default. Each is checked here, so that a refusal can name its field. */
export function textInputsOf(
  asked: readonly Input[],
  fields: Readonly<Record<string, string | undefined>>,
): Record<string, string> {
  for (const input of asked) {
    const field = PREFIX + input.name;
    const text = fields[field];
    const missing = input.required ? `The input ${quoted(input.name)} is required` : undefined;
    const objection = text ? objectionTo(input, text) : missing;
    if (objection) throw new Refusal("invalid", objection, { field });
  }
  return Object.fromEntries(
    Object.entries(fields).flatMap(([field, text]) =>
      field.startsWith(PREFIX) && text ? [[field.slice(PREFIX.length), text]] : [],
    ),
  );
}
