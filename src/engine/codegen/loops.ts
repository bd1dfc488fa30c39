import { ANY, CHAR, INT, INTEGER, itemOf, join, may, must, NEVER, type Type } from "../analysis/types.js";
import * as K from "../runtime/values/kinds.js";
import { isInt } from "../runtime/values/long.js";
import { DONE } from "../runtime/values/scalars.js";
import { continues, ITERATOR, successor, walk } from "../runtime/walks.js";
import { type For, type Loop, type Operator, startOf, type Variable } from "../syntax/tree.js";
import { emitStatements, inBlock } from "./blocks.js";
import { emitCondition } from "./branches.js";
import { type Code, joined } from "./code.js";
import { type Emitter, type LoopContext, Merge } from "./emitter.js";
import { arrayItem } from "./indexes.js";
import { callNative } from "./natives.js";
import { boxed, fresh, never, type Operand, owned, test, unboxed, unit } from "./operand.js";
import { Waiting, withOperands } from "./operands.js";
import { isStandard } from "./overloads.js";
import { bindingOf, declareVariable, type Root } from "./variables.js";

/** Emits a JavaScript loop with a checkpoint. `pass` emits one pass, in which `finish` ends the loop normally. */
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
  const { growth } = e;
  e.scoped(() =>
    pass(loop, () => {
      result?.add(unit(e));
      e.emit`break ${loop.exit};`;
    }),
  );
  e.emit`}`;
  checkpoint(e.checkpoint(e.cost, at, true));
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

/** How a `for` loop gets its items. */
interface Source {
  /** Emits the start of a pass, and gives the item. */
  next(finish: () => void): Operand;
  advance?: Code;
}

function stopWhen(e: Emitter, ended: Code, finish: () => void): void {
  e.emit`if(${ended}){`;
  finish();
  e.emit`}`;
}

/** `a..b` is counted without making the range. */
function counting(e: Emitter, node: Operator, from: Operand, to: Operand): Source {
  const { js } = e;
  const closed = node.name === "..=";
  const index = e.save(boxed(e, from));
  const end = e.save(boxed(e, to));
  if (!must(from.type, K.INTEGER) || !must(to.type, K.INTEGER)) {
    e.emit`if(!${isInt}(${index})||!${isInt}(${end})){`;
    const range = callNative(e, { name: node.name, at: node.at, args: [from, to] });
    e.emit`${index}=${range.code}.start;${end}=${range.code}.end}`;
  }
  const quick = closed ? js`${index}<=${end}` : js`${index}<${end}`;
  if (must(from.type, K.INT) && must(to.type, K.INT)) {
    return {
      next(finish) {
        stopWhen(e, js`!(${quick})`, finish);
        return fresh(index, INT);
      },
      advance: js`${index}++;`,
    };
  }
  const safe = joined(
    [...test(e, fresh(index, INTEGER), K.INT), ...test(e, fresh(end, INTEGER), K.INT)],
    "&&",
  );
  return {
    next(finish) {
      stopWhen(e, js`!(${safe}?${quick}:${continues}(${index},${end},${closed}))`, finish);
      return fresh(index, INTEGER);
    },
    advance: js`${index}=typeof ${index}==="number"&&${index}<${2 ** 31 - 1}?${index}+1:${successor}(R,${index});`,
  };
}

function itemTypeOf(e: Emitter, type: Type): Type {
  if (may(type, K.SEQUENCE | K.HOST | K.TAGGED) || e.settings.library.named(ITERATOR).length > 0) return ANY;
  const others = [may(type, K.STRING) ? CHAR : NEVER, may(type, K.BLOB | K.RANGES) ? INTEGER : NEVER];
  return others.reduce(join, itemOf(type));
}

function walking(e: Emitter, iterable: Operand, at: number): Source {
  const { js } = e;
  if (must(iterable.type, K.ARRAY)) {
    const index = e.save(js`${iterable.code}.head`);
    return {
      next(finish) {
        stopWhen(e, js`${index}>=${iterable.code}.items.length`, finish);
        const type = itemOf(iterable.type);
        return { code: e.save(arrayItem(e, iterable, index, type)), type, owned: false };
      },
      advance: js`${index}++;`,
    };
  }
  e.at(at);
  const walker = e.save(js`${walk}(R,${boxed(e, iterable)})`);
  return {
    next(finish) {
      e.at(at);
      const item = e.save(js`${walker}.next()`);
      stopWhen(e, js`${item}===${e.unit.constants.refer(DONE)}`, finish);
      const type = itemTypeOf(e, iterable.type);
      return { code: unboxed(e, item, type), type, owned: false };
    },
  };
}

/** A loop has one variable for all its passes, which only a closure or a look-up by name can tell. */
function emitItems(e: Emitter, { item, counter, body, at }: For, used: boolean, source: Source): Operand {
  const result = used ? new Merge(e) : undefined;
  const count = counter && e.save(e.js`0`);
  const variables = [counter, item].filter((variable) => variable !== undefined);
  const lasting = variables.filter((variable) => e.instance.byName || bindingOf(e, variable).captured);
  const emitAll = (): void => {
    const cells = new Map<Variable, Root>(
      lasting.map((variable) => [variable, declareVariable(e, variable, unit(e))]),
    );
    const bind = (variable: Variable, value: Operand): void => {
      const root = cells.get(variable);
      if (root) e.emit`${root.slot().write(owned(e, value))}`;
      else declareVariable(e, variable, value, { borrowed: true });
    };
    const value = emitPasses(e, at, used, (loop, finish) => {
      const next = source.next(finish);
      e.emit`${loop.next}:{`;
      inBlock(e, body.body, () => {
        if (counter && count) bind(counter, fresh(count, INT));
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
  const { iterable } = node;
  if (iterable.kind === "operator" && ["..", "..="].includes(iterable.name) && isStandard(e, iterable.name)) {
    const ends = (operands: Operand[]): Operand =>
      emitItems(e, node, used, counting(e, iterable, operands[0], operands[1]));
    return withOperands(e, iterable.args, ends);
  }
  const value = e.value(iterable);
  if (value.type === NEVER) return never(e);
  // Held like this, it is marked shared only if the loop changes its variable: then the loop walks the old value.
  const waiting = new Waiting(e);
  const result = emitItems(e, node, used, walking(e, waiting.hold(value), startOf(iterable)));
  waiting.release();
  return result;
}
