import { dataOf, loadRendering, loadYamlText, valueAt, valuesOf } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { inProject } from "../project/in-project.js";
import { printExactly } from "../project/printing.js";

const NOT_THERE = 1;

export function get({ flags, operands: [path] }: Invocation): Promise<number> {
  return inProject(flags, {}, async (project) => {
    const value = valueAt(valuesOf(project, flags.env as string | undefined).vars, path);
    if (typeof flags.template === "string") {
      const { renderText, templateData } = await loadRendering();
      printExactly(renderText(flags.template, templateData(value)));
    } else if (switchOf(flags, "json")) stdout.line(JSON.stringify(value ? dataOf(value) : null));
    else if (value) printExactly("text" in value ? value.text : (await loadYamlText()).yamlText(value));
    return EXIT.success;
  });
}

export function has({ flags, operands: [path] }: Invocation): Promise<number> {
  return inProject(flags, {}, (project) => {
    const isThere = flags.script
      ? project.catalogue.tasks.has(path)
      : valueAt(valuesOf(project, flags.env as string | undefined).vars, path) !== undefined;
    if (flags.stdout) printExactly(String(isThere));
    return isThere || flags.stdout ? EXIT.success : NOT_THERE;
  });
}
