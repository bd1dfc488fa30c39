import { fromData } from "./data.js";
import { locate, Problem } from "./error.js";
import { Execution } from "./execution.js";
import { checkLimit } from "./limits.js";
import { parse } from "./syntax/parser.js";

interface RenderOptions {
  /** What errors call the template. */
  readonly name: string;
  readonly delims?: readonly [string, string];
}

/**
 * Renders Go's `text/template`, or throws a `TemplateError`. In `data` a bigint is an int and a number is a
 * float64. An object is a map, except at the top, where it is a struct: a field that it lacks is an error.
 */
export function renderTemplate(text: string, data: unknown, { name, delims }: RenderOptions): string {
  try {
    checkLimit("template", text.length);
    const { body, definitions } = parse(text, delims?.[0] || "{{", delims?.[1] || "}}");
    return new Execution(definitions).render(body, fromData(data));
  } catch (error) {
    throw error instanceof Problem ? locate(error, name, text) : error;
  }
}
