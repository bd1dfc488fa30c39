import { runGuest } from "../../tasks/index.js";
import { exitCodeAfter } from "../project/in-project.js";

/** The process of a Lua or a WASI action. */
export function guest(): Promise<number> {
  return runGuest().catch(exitCodeAfter);
}
