import { isWithin } from "../analysis/bounds.js";
import { may } from "../analysis/types.js";
import { divisionByZero, moduloByZero } from "../runtime/integers.js";
import type { Native } from "../runtime/native.js";
import { INT } from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import { type Code, joined } from "./code.js";
import type { Emitter } from "./emitter.js";
import { raise, raisesCheaply } from "./jumps.js";
import { type Operand, test } from "./operand.js";
import { isBuiltIn } from "./overloads.js";

/* Where they may be caught, the commonest errors are raised as the script's own `throw` is, with no exception. */

export function refuseForeseen(
  e: Emitter,
  { foresee }: Native,
  at: Offset,
  args: readonly Code[],
  t: Code,
): void {
  if (!foresee || !raisesCheaply(e)) return;
  e.emit`if((${t}=${foresee}(R,${args}))!==void 0){`;
  raise(e, e.js`${t}.place(${e.source},${at})`);
  e.emit`}`;
}

export function refuseZero(e: Emitter, name: string, at: Offset, [a, b]: readonly Operand[]): void {
  if ((name !== "/" && name !== "%") || !b || !may(a.type, INT) || !may(b.type, INT)) return;
  if (isWithin(b, 1, Infinity) || !raisesCheaply(e) || !isBuiltIn(e, name)) return;
  const fault = name === "/" ? divisionByZero : moduloByZero;
  e.emit`if(${joined([e.js`${b.code}===0`, ...test(e, a, INT)], "&&")}){`;
  raise(e, e.js`${fault}(${a.code}).place(${e.source},${at})`);
  e.emit`}`;
}
