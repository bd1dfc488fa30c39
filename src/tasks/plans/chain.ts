import { formatIn, PLAN_FORMATS, readLevel } from "../dialects/formats.js";
import { ProjectError } from "../errors.js";
import type { Documents } from "../files/documents.js";
import type { Level } from "../model.js";
import { shownPath } from "../showing.js";
import { parseAddress } from "./address.js";
import type { Library } from "./library.js";

const DEFAULT_DEPTH = 5;

function maxDepth(): number {
  const name = ["RHAIWAY_MAX_DEPTH", "RUDDLE_MAX_DEPTH"].find((each) => process.env[each]);
  if (!name) return DEFAULT_DEPTH;
  const text = process.env[name] as string;
  if (/^\d+$/.test(text)) return Number(text);
  throw new ProjectError(`${name} must be a whole number, not '${text}'`);
}

/** The project and its plans, the nearest first. */
export async function chainOf(project: Level, library: Library, documents: Documents): Promise<Level[]> {
  const levels = [project];
  for (let level = project; level.plan; levels.push(level)) {
    const { place } = level.plan;
    const address = parseAddress(level.plan, level.folder);
    const chain = () =>
      [shownPath(project.file), ...levels.slice(1).map(({ label }) => label), address.shown].join(" → ");
    const { folder } = await library.find(address, place, level.dialect !== "rhaiway");
    const format = formatIn(folder, PLAN_FORMATS, level.dialect);
    if (!format) {
      const names = PLAN_FORMATS.map(({ name }) => name).join(", ");
      throw new ProjectError(`The plan '${address.shown}' has none of ${names}`, { place });
    }
    const plan = await readLevel(documents, folder, format, address.shown);
    if (levels.some(({ file }) => file === plan.file))
      throw new ProjectError(`The plans form a cycle: ${chain()}`, { place });
    if (levels.length > maxDepth())
      throw new ProjectError(`The plans go more than ${maxDepth()} deep: ${chain()}`, {
        place,
        hint: "RHAIWAY_MAX_DEPTH raises the limit",
      });
    level = plan;
  }
  return levels;
}
