import { type Argument, loadRendering, type Task } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { inProject } from "../project/in-project.js";
import { inColumns, printExactly } from "../project/printing.js";

function argumentRecord(argument: Argument): object {
  const { name, flag, description, isRequired, isSwitch, env = null } = argument;
  const shape = { flag: flag ? `--${flag}` : null, type: isSwitch ? "bool" : "string", required: isRequired };
  return { name, description, ...shape, env, default: argument.default ?? null };
}

function taskRecord({ name, description, args, deps, origin, place: { file, line } }: Task): object {
  return {
    name,
    description,
    args: args.map(argumentRecord),
    deps: deps.map(({ text }) => text),
    level: origin.label,
    file,
    line,
  };
}

/** The fields that shuttle gives to `ls --template`. */
function templateFields(tasks: readonly Task[]): object {
  const scripts = tasks.map(({ name, description, args }) => {
    const Args = args.map((each) => ({
      Name: each.name,
      Required: each.isRequired,
      Description: each.description,
    }));
    return [name, { Description: description, Args }];
  });
  return {
    Scripts: Object.fromEntries(scripts),
    Max: BigInt(2 + Math.max(10, ...tasks.map(({ name }) => name.length))),
  };
}

export function list({ flags }: Invocation): Promise<number> {
  return inProject(flags, {}, async ({ catalogue }) => {
    const tasks = [...catalogue.tasks.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
    if (typeof flags.template === "string")
      printExactly((await loadRendering()).renderText(flags.template, templateFields(tasks)));
    else if (switchOf(flags, "json")) stdout.line(JSON.stringify(tasks.map(taskRecord)));
    else
      for (const line of inColumns(tasks.map(({ name, description }) => [name, description])))
        stdout.line(line);
    return EXIT.success;
  });
}
