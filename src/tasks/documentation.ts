import { ProjectError } from "./errors.js";
import { parseAddress, webPageOf } from "./plans/address.js";
import type { Project } from "./project.js";

/** The nearest `documentation`, or else the web page of the plan's repository. */
export function documentationOf({ levels, root }: Project): string {
  const { plan } = levels[0];
  const stated = levels.find(({ documentation }) => documentation)?.documentation;
  if (stated && /^https?:/.test(stated)) return stated;
  const mention = stated ? { text: stated } : plan;
  const address = (mention && webPageOf(parseAddress(mention, root))) ?? stated;
  if (address) return address;
  throw new ProjectError("The project's plans name no documentation", {
    hint: "a plan gives its address in 'documentation'",
  });
}
