import { resolve } from "node:path";
import { loadEditorSchema, shownPath, writeStarter } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, settingOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { exitCodeAfter, inProject } from "../project/in-project.js";

export function schema({ flags }: Invocation): Promise<number> {
  return inProject(flags, {}, async (project) => {
    stdout.line(shownPath((await loadEditorSchema()).writeEditorSchema(project)));
    return EXIT.success;
  });
}

export function init({ flags }: Invocation): number {
  try {
    const folder = resolve(settingOf(flags, "project")?.text ?? ".");
    stdout.line(shownPath(writeStarter(folder, settingOf(flags, "plan")?.text)));
    stderr.line("Try `rhaiway x hello`. For your editor, `rhaiway task schema` writes the schema");
    return EXIT.success;
  } catch (error) {
    return exitCodeAfter(error);
  }
}
