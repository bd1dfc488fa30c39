import { nearestProject, runTask } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { settingOf } from "../flags.js";
import { inProject } from "../project/in-project.js";

/** Runs the subcommand that a plugin of the project adds. Gives nothing if there is none of that name. */
export async function pluginCommand([name, ...rest]: readonly string[]): Promise<number | undefined> {
  if (!settingOf({}, "project") && !nearestProject()) return undefined;
  let isUnknown = false;
  const code = await inProject({}, {}, async (project) => {
    const command = project.catalogue.commands.get(name);
    if (command) await runTask(project, command, { given: new Map(), rest }, {});
    else isUnknown = true;
    return EXIT.success;
  });
  return isUnknown ? undefined : code;
}
