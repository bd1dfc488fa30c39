import type { z } from "zod";
import { nearest } from "../../engine/index.js";
import { quoted, Refusal } from "../refusal.js";
import { restoreNumbers } from "./exact-numbers.js";
import type { Fields } from "./route.js";

const DEEPEST = 600;
const MOST_FIELDS = 1000;

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === DEEPEST || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An empty body is an empty object. A field that is null is left out, since many languages send that for none. */
export function parseJson(text: string): unknown {
  let value: unknown;
  try {
    value = text === "" ? {} : JSON.parse(text);
  } catch (error) {
    // The message may quote the text around the fault, which may be a secret.
    const place = /at position \d+/.exec((error as Error).message)?.[0];
    throw new Refusal("invalid", `The body is not valid JSON${place ? `: it goes wrong ${place}` : ""}`);
  }
  if (text.length > 2 * DEEPEST && isTooDeep(value, 0))
    throw new Refusal("invalid", `The body nests more than ${DEEPEST} deep`);
  if (!isObject(value)) return value;
  for (const field in value) if (value[field] === null) delete value[field];
  if (isObject(value.inputs)) restoreNumbers(value.inputs, text);
  return value;
}

export function parseForm(text: string, contentType: string | undefined): Fields {
  if (text !== "" && !/^application\/x-www-form-urlencoded\b/i.test(contentType ?? ""))
    throw new Refusal("wrong-type", "A form must be sent as application/x-www-form-urlencoded");
  const given = new URLSearchParams(text);
  if (given.size > MOST_FIELDS) throw new Refusal("too-large", `A form may have ${MOST_FIELDS} fields`);
  return Object.fromEntries(
    [...new Set(given.keys())].map((name) => {
      const values = given.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  );
}

const TYPE_NAMES: Readonly<Record<string, string | undefined>> = {
  string: "text",
  int: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

const UNITS: Readonly<Record<string, string | undefined>> = {
  string: " characters long",
  array: " items long",
};

/** Words a fault for which its schema has no message. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "unrecognized_keys": {
      const known = Object.keys((issue.inst as z.ZodObject).shape);
      const near = nearest(issue.keys[0], known);
      const advice = near ? `Did you mean '${near}'?` : `There are ${known.join(", ")}`;
      return `has an unknown field ${quoted(issue.keys[0])}. ${advice}`;
    }
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}`;
    case "too_big":
      return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}${UNITS[issue.origin] ?? ""}`;
    case "too_small":
      if (issue.input === "") return "must not be empty";
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}${UNITS[issue.origin] ?? ""}`;
    default:
      return undefined;
  }
}

function describe({ code, input, message }: z.core.$ZodIssue, subject: string): string {
  if (code !== "custom" && input === undefined) return `${subject} is missing`;
  return /^(must|is|has) /.test(message) ? `${subject} ${message}` : `${subject}: ${message}`;
}

/** The refusal names the first field at fault, and never repeats a value. */
export function validated<T>(schema: z.ZodType<T>, given: unknown, whole: string): T {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  // The inputs are asked for only now, since that takes the slow way through the schema.
  const { issues } = schema.safeParse(given, { reportInput: true, error: wording }).error ?? result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const field = issue.path.join(".") || undefined;
  throw new Refusal("invalid", describe(issue, field ? `The field ${quoted(field)}` : whole), { field });
}
