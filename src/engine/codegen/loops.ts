import { INT } from "../analysis/types.js";
import type { For, Loop, Variable } from "../syntax/tree.js";
import { emitStatements, inBlock } from "./blocks.js";
import { emitCondition } from "./branches.js";
import { type Emitter, type LoopContext, Merge } from "./emitter.js";
import { type Items, MOST_PASSES, withItems } from "./items.js";
import { fresh, never, type Operand, owned, unit } from "./operand.js";
import { bindingOf, declareVariable, type Root } from "./variables.js";

/**
 * Emits a JavaScript loop with a checkpoint. `pass` emits one pass, in which `finish` ends the loop normally.
 * An innermost loop leaves for an outer one to tick, since a call in it would make V8 check everything at each pass.
 */
function emitPasses(
  e: Emitter,
  at: number,
  used: boolean,
  pass: (loop: LoopContext, finish: () => void) => void,
): Operand {
  const result = used ? new Merge(e) : undefined;
  const loop: LoopContext = { exit: e.label(), next: e.label(), result, jumps: false };
  const { cost } = e;
  e.cost = 1;
  e.emit`${loop.exit}:for(;;){`;
  const checkpoint = e.reserve();
  const { growth, calls } = e;
  const loops = ++e.loops;
  e.scoped(() =>
    pass(loop, () => {
      result?.add(unit(e));
      e.emit`break ${loop.exit};`;
    }),
  );
  if (e.loops === loops && e.calls === calls) {
    checkpoint(e.js`${e.checkpoint(e.cost, at, true)}for(;;R.fuel-=${e.cost}){`);
    e.emit`if(R.fuel<${e.cost})break}}`;
  } else {
    checkpoint(e.checkpoint(e.cost, at, true));
    e.emit`}`;
  }
  e.cost = cost;
  if (e.growth !== growth) e.allocates();
  if (loop.jumps) e.sweep();
  return result?.finish() ?? unit(e);
}

function inLoop(e: Emitter, loop: LoopContext, body: () => void): void {
  const outer = e.loop;
  e.loop = loop;
  body();
  e.loop = outer;
}

/** `while`, `loop` and `do`. As in the reference, `continue` in a `do` loop skips the condition. */
export function emitLoop(e: Emitter, { form, condition, body, at }: Loop, used: boolean): Operand {
  return emitPasses(e, at, used, (loop, finish) => {
    const check = (): void => {
      if (!condition) return;
      const holds = emitCondition(e, condition);
      e.emit`if(${form === "do until" ? holds : e.js`!${holds}`}){`;
      finish();
      e.emit`}`;
    };
    if (form === "while") check();
    e.emit`${loop.next}:{`;
    inLoop(e, loop, () => e.statement(body));
    if (form !== "while") check();
    e.emit`}`;
  });
}

/** A loop has one variable for all its passes, which only a closure or a look-up by name can tell. */
function emitItems(e: Emitter, { item, counter, body, at }: For, used: boolean, source: Items): Operand {
  const result = used ? new Merge(e) : undefined;
  const count = counter && e.save(e.js`0`);
  const variables = [counter, item].filter((variable) => variable !== undefined);
  const lasting = variables.filter((variable) => e.instance.byName || bindingOf(e, variable).captured);
  const emitAll = (): void => {
    const cells = new Map<Variable, Root>(
      lasting.map((variable) => [variable, declareVariable(e, variable, never(e))]),
    );
    const bind = (variable: Variable, value: Operand): void => {
      const root = cells.get(variable);
      root?.change(value.type);
      if (root) e.emit`${root.slot().write(owned(e, value))}`;
      else declareVariable(e, variable, value, { borrowed: true });
    };
    const value = emitPasses(e, at, used, (loop, finish) => {
      const next = source.next(finish);
      e.emit`${loop.next}:{`;
      inBlock(e, body.body, () => {
        if (counter && count) bind(counter, { ...fresh(count, INT), bounds: [0, MOST_PASSES] });
        bind(item, next);
        inLoop(e, loop, () => emitStatements(e, body.body, false));
      });
      e.emit`}${source.advance ?? []}${count ? e.js`${count}++;` : []}`;
    });
    result?.add(value);
  };
  inBlock(e, [], emitAll);
  return result?.finish() ?? unit(e);
}

/**
 *     for i in 0..n { … }
 *
 *     for (t = 0; ; t++) { if ((R.fuel -= cost) < 0) R.tick(); if (!(t < n)) break; i = t; … }
 */
export function emitFor(e: Emitter, node: For, used: boolean): Operand {
  return withItems(e, node.iterable, (source) => emitItems(e, node, used, source));
}
