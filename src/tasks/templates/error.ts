/** A template that cannot be parsed or rendered. The message starts with `name:line:column`, counted from 1. */
export class TemplateError extends Error {
  constructor(
    template: string,
    readonly line: number,
    readonly column: number,
    reason: string,
  ) {
    super(`${template}:${line}:${column}: ${reason}`);
  }

  override get name(): string {
    return "TemplateError";
  }
}

/** What the stages throw. `at` is an offset in the text, which a function leaves for its caller to fill in. */
export class Problem extends Error {
  constructor(
    reason: string,
    public at?: number,
  ) {
    super(reason);
  }
}

export function locate(problem: Problem, name: string, text: string): TemplateError {
  const lines = text.slice(0, problem.at ?? 0).split("\n");
  return new TemplateError(name, lines.length, [...lines[lines.length - 1]].length + 1, problem.message);
}
