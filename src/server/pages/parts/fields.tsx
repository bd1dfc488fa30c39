import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { useForm } from "./form.js";
import { Message } from "./notice.js";
import { useScene } from "./scene.js";

interface FieldProps {
  readonly name: string;
  readonly label: string;
  readonly hint?: Child;
  /** What it holds until something is typed. */
  readonly value?: string;
  readonly isOptional?: boolean;
  /** What was typed never comes back from the server. */
  readonly isSecret?: boolean;
  /** The page opens with the cursor here. */
  readonly isFirst?: boolean;
}

type Attributes = Readonly<Record<string, string | boolean | undefined>>;

/** The label, the hint and the cause of a refusal, tied to the control that `draw` makes. */
function Field(props: FieldProps & { draw(attributes: Attributes, value: string): Child }): JSX.Element {
  const { name, label, hint, isOptional, isSecret, isFirst, draw } = props;
  const { refusal, claim } = useScene();
  const form = useForm();
  const id = `${form.id}-${encodeURIComponent(name)}`;
  const typed = form.typed && [form.typed[name]].flat()[0];
  const cause = form.typed && refusal?.field === name ? claim("field") : undefined;
  // Left empty, an optional secret would be lost without a word.
  const note = isSecret && isOptional && typed ? "Enter this again: a secret is not sent back to you." : hint;
  const attributes = {
    id,
    name,
    required: !isOptional,
    autofocus: refusal ? Boolean(cause) : isFirst,
    "aria-invalid": cause && "true",
    "aria-describedby": cause || note ? `${id}-note` : undefined,
  };
  return (
    <div class="field">
      <label for={id}>
        {label}
        {isOptional && <span class="optional"> optional</span>}
      </label>
      {draw(attributes, isSecret ? "" : (typed ?? props.value ?? ""))}
      {cause && (
        <div id={`${id}-note`} class="field-cause" role="alert">
          <Message text={cause.message} />
        </div>
      )}
      {note && !cause && (
        <p id={`${id}-note`} class="hint">
          {note}
        </p>
      )}
    </div>
  );
}

interface TextProps extends FieldProps {
  readonly type?: "text" | "email" | "url" | "password";
  readonly autocomplete?: string;
  readonly placeholder?: string;
  readonly minLength?: number;
}

export function TextField(props: TextProps): JSX.Element {
  const { type = "text", autocomplete = "off", placeholder, minLength: minlength } = props;
  const own = { type, autocomplete, placeholder, minlength };
  return (
    <Field
      {...props}
      isSecret={props.isSecret || type === "password"}
      draw={(attributes, value) => (
        <input {...attributes} {...own} value={value || undefined} autocapitalize="none" spellcheck={false} />
      )}
    />
  );
}

/** A browser sends each line end of a text area as CR LF. */
export const TYPED_LINES = z.string().overwrite((text) => text.replaceAll("\r\n", "\n"));

export function TextArea(
  props: FieldProps & { rows: number; placeholder?: string; isCode?: boolean },
): JSX.Element {
  const { rows, placeholder, isCode } = props;
  const code = isCode ? { class: "code", spellcheck: false, autocapitalize: "none" as const } : {};
  // HTML drops a textarea's first line end, which would shift the line that an error names.
  return (
    <Field
      {...props}
      draw={(attributes, value) => (
        <textarea {...attributes} {...code} rows={rows} placeholder={placeholder}>
          {value && `\n${value}`}
        </textarea>
      )}
    />
  );
}

export type Choices = readonly (readonly [value: string, label: string])[];

export function Options({ choices, chosen }: { choices: Choices; chosen: string | undefined }): JSX.Element {
  return (
    <>
      {choices.map(([value, label]) => (
        <option value={value} selected={value === chosen}>
          {label}
        </option>
      ))}
    </>
  );
}

export function SelectField(props: FieldProps & { choices: Choices }): JSX.Element {
  return (
    <Field
      {...props}
      draw={(attributes, value) => (
        <select {...attributes}>
          <Options choices={props.choices} chosen={value} />
        </select>
      )}
    />
  );
}
