import type { Grants } from "../system/index.js";
import { type GivenFlags, settingOf } from "./flags.js";
import { UsageError } from "./usage-error.js";

const NAMES: readonly string[] = ["fs", "env", "exec", "net"] satisfies (keyof Grants)[];

/** Reads `--allow fs=data,fs=out,net`. A grant that is given whole outweighs the same one narrowed. */
export function grantsOf(flags: GivenFlags): Grants {
  const grants: Record<string, true | string[]> = {};
  const { text = "", origin } = settingOf(flags, "allow") ?? {};
  for (const item of text.split(",").map((each) => each.trim())) {
    if (item === "") continue;
    const name = item.split("=", 1)[0];
    const narrowed = item.slice(name.length + 1);
    if (!NAMES.includes(name))
      throw new UsageError(`${origin} has no grant '${name}'. There are: ${NAMES.join(", ")}`);
    if (item === `${name}=`) throw new UsageError(`${origin} has nothing after '${item}'`);
    const earlier = grants[name] ?? [];
    grants[name] = earlier === true || narrowed === "" || [...earlier, narrowed];
  }
  return grants;
}
