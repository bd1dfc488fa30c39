import { statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { readTextFile } from "../system/index.js";
import { ProjectError } from "./errors.js";
import type { Project } from "./project.js";
import { makeTmp } from "./running/workspace.js";
import { shownPath } from "./showing.js";
import { writeWhole } from "./state.js";
import { renderTemplate, TemplateError, Verbatim } from "./templates/index.js";
import { converted, meaningOf, type Tree } from "./tree.js";

export interface TemplateRequest {
  readonly name: string;
  readonly args: Readonly<Record<string, string>>;
  readonly vars: Tree;
  readonly delims?: readonly [string, string];
  readonly skipsProject?: boolean;
}

export function templateData(tree: Tree | undefined): unknown {
  if (!tree) return null;
  return converted(tree, (scalar) => {
    const value = scalar.kind === "int" ? BigInt(scalar.meaning as string) : meaningOf(scalar);
    const printsAsTyped = value === null || (scalar.kind !== "float" && String(value) === scalar.text);
    return printsAsTyped ? value : new Verbatim(scalar.text, value);
  });
}

/** Renders the value of a `--template` flag. */
export function renderText(text: string, data: unknown): string {
  try {
    return renderTemplate(text, data, { name: "--template" });
  } catch (error) {
    throw error instanceof TemplateError ? new ProjectError(error.message) : error;
  }
}

export function renderFile({ root, levels, plugins }: Project, request: TemplateRequest): string {
  const { name, args, vars, delims, skipsProject } = request;
  const homes = [...levels.slice(skipsProject ? 1 : 0), ...plugins];
  const file = homes
    .flatMap(({ folder }) => [resolve(folder, "templates", name), resolve(folder, name)])
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  if (!file)
    throw new ProjectError(`There is no template '${name}'`, {
      hint: `it is looked for in templates/ and in the root of: ${homes.map(({ label }) => label).join(", ")}`,
    });
  const data = { Vars: templateData(vars), Args: args, PlanPath: levels[1]?.folder ?? "", ProjectPath: root };
  try {
    return renderTemplate(readTextFile(file, { name: shownPath(file) }), data, { name, delims });
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    const { line, column, message } = error;
    throw new ProjectError(message.replace(`${name}:${line}:${column}: `, ""), {
      place: { file, line, column },
    });
  }
}

export function writeUnderTmp(project: Project, name: string, text: string): void {
  const file = join(project.tmp, name);
  if (/^(\.\.([/\\]|$)|$)/.test(relative(project.tmp, file)))
    throw new ProjectError(`The output '${name}' is not a file under $tmp`, {
      hint: "redirect the output to write elsewhere",
    });
  makeTmp(project);
  writeWhole(file, text);
}
