import type { SyntaxRule } from "../syntax/dialect.js";
import type { Offset, Source } from "../syntax/source.js";
import type { Custom } from "../syntax/tree.js";
import type { ScriptFunction } from "./environment.js";
import type { Later } from "./pause.js";
import type { Origin, Run } from "./run.js";
import type { Cell } from "./values/cell.js";
import type { Value } from "./values/value.js";
import type { Variables } from "./variables.js";

/** Host-defined syntax, with what it does. */
export interface RunnableRule extends SyntaxRule {
  run(run: Run, site: CustomSite, variables: Variables, self: Cell): Later<Value>;
}

/** One use of host-defined syntax. */
export class CustomSite implements Origin {
  readonly at: Offset;

  constructor(
    readonly node: Custom,
    readonly inputs: readonly ScriptFunction[],
    readonly source: Source,
  ) {
    this.at = node.at;
  }
}

export function runCustom(
  run: Run,
  depth: number,
  site: CustomSite,
  variables: Variables,
  self: Cell,
): Later<Value> {
  run.depth = depth;
  run.origin = site;
  return (site.node.rule as RunnableRule).run(run, site, variables, self);
}
