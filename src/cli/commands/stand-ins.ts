import { hintAmong } from "../../tasks/index.js";
import { EXIT } from "../failure.js";
import { stdout } from "../output/streams.js";
import { FlagReader } from "../project/flag-reader.js";
import { QUERY_FLAGS } from "../project/flags.js";
import { UsageError } from "../usage-error.js";
import { task } from "./task.js";

const SAME_IN_SHUTTLE = ["run", "ls", "get", "has", "template", "plan", "prepare", "documentation"];

/** Their commands, each with the one of `rhaiway task` that does its work. */
const COMMANDS: Readonly<Record<string, ReadonlyMap<string, string>>> = {
  shuttle: new Map(SAME_IN_SHUTTLE.map((name) => [name, name])),
  cuddle: new Map([
    ["x", "run"],
    ["get", "get"],
  ]),
};

/** What `shuttle` and `cuddle` on an action's `PATH` lead to. */
export async function standIn(tool: string, argv: readonly string[]): Promise<number> {
  // Their `-v` adds logging, of which we have none.
  const words = new FlagReader().without([{ name: "v", short: "v", help: "" }], argv);
  const [name = "--help", ...tail] = new FlagReader().afterLeading(QUERY_FLAGS, words);
  const ours = COMMANDS[tool].get(name);
  if (ours) return task([...words.slice(0, words.length - tail.length - 1), ours, ...tail]);
  const names = [...COMMANDS[tool].keys()];
  if (/^(--)?version$/.test(name)) stdout.line(`rhaiway ${(await import("../version.js")).VERSION}`);
  else if (/^(-h|(--)?help)$/.test(name))
    stdout.line(`Rhaiway stands in for these commands of ${tool}: ${names.join(", ")}`);
  else throw new UsageError(`Rhaiway does not stand in for '${tool} ${name}'; ${hintAmong(name, names)}`);
  return EXIT.success;
}
