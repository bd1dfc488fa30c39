import { Engine, type Limits } from "../../src/engine/index.js";
import { type Grants, registerSystem } from "../../src/system/index.js";

export const MIB = 2 ** 20;

/** It has no time limit unless a test sets one, so that a busy machine fails nothing. */
export function engineWith(grants: Grants, limits: Partial<Limits> = {}, options = {}): Engine {
  return registerSystem(new Engine({ limits: { timeMs: Infinity, ...limits } }), grants, options);
}
