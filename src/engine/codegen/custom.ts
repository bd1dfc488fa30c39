import { ANY } from "../analysis/types.js";
import { CustomSite, runCustom } from "../runtime/custom.js";
import { Jump } from "../runtime/fault.js";
import { NO_CELL } from "../runtime/values/cell.js";
import type { Custom } from "../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { leaveWith } from "./jumps.js";
import { fresh, type Operand } from "./operand.js";
import type { Root } from "./variables.js";

/** The host's implementation runs with each input as a function of its own, over this function's variables. */
export function emitCustom(e: Emitter, node: Custom): Operand {
  const { js, instance } = e;
  const site = new CustomSite(
    node,
    node.inputs.map((input) => instance.fn.fragment(input)),
    e.source,
  );
  const result = e.local();
  if (instance.self) (e.roots.get("this") as Root).change(ANY);
  e.emit`p=${node.at};try{${result}=${runCustom}(R,d,${site},V,${instance.self ? js`T` : NO_CELL});`;
  e.wait(result);
  e.runsAnything();
  e.emit`}catch(x){if(x instanceof ${Jump}){`;
  for (const to of ["break", "continue", "return"] as const) {
    e.emit`if(x.to===${to}){`;
    leaveWith(e, to, fresh(js`x.value`, ANY));
    e.emit`}`;
  }
  e.emit`}throw x}`;
  return fresh(result, ANY);
}
