import { type Bounds, boundsOf } from "../analysis/bounds.js";
import { isSimple } from "../analysis/moves.js";
import { ANY, CHAR, INT, INTEGER, itemOf, join, may, must, NEVER, type Type } from "../analysis/types.js";
import * as K from "../runtime/values/kinds.js";
import { DONE } from "../runtime/values/scalars.js";
import { flat } from "../runtime/values/text.js";
import { ITERATOR, walk } from "../runtime/walks.js";
import { type Call, type Chain, type Node, type Operator, startOf } from "../syntax/tree.js";
import { type Code, joined } from "./code.js";
import { emitForReading } from "./constructors.js";
import type { Emitter } from "./emitter.js";
import { arrayItem } from "./indexes.js";
import { callNative } from "./natives.js";
import { boxed, coerce, fresh, knownInt, never, type Operand, test, unboxed } from "./operand.js";
import { Waiting, withOperands } from "./operands.js";
import { isBuiltIn } from "./overloads.js";
import { bindingOf } from "./variables.js";

/** How a `for` loop gets its items. */
export interface Items {
  /** Emits the start of a pass, and gives the item. `finish` emits the end of the loop. */
  next(finish: () => void): Operand;
  /** The end of a pass. */
  readonly advance?: Code;
}

function stopWhen(e: Emitter, ended: Code, finish: () => void): void {
  e.emit`if(${ended}){`;
  finish();
  e.emit`}`;
}

/** Steps through any value with a `Walk`. */
function walking(e: Emitter, walker: Code, type: Type, at: number): Items {
  return {
    next(finish) {
      e.at(at);
      const item = e.save(e.js`${walker}.next()`);
      stopWhen(e, e.js`${item}===${e.unit.constants.refer(DONE)}`, finish);
      return { code: unboxed(e, item, type), type, owned: false };
    },
  };
}

/** The `quick` way if all the tests pass before the loop, and otherwise a walk. The body is emitted once for both. */
function either(
  e: Emitter,
  tests: readonly Code[],
  quick: () => Items,
  general: () => Operand,
  type: Type,
  at: number,
): Items {
  if (tests.length === 0) return quick();
  const walker = e.save(e.js`void 0`);
  e.emit`if(${joined(tests, "&&")}){`;
  const likely = quick();
  e.emit`}else{`;
  const whole = general();
  e.emit`p=${at};${walker}=${walk}(R,${boxed(e, whole)})}`;
  return {
    next(finish) {
      const item = e.local();
      e.emit`if(${walker}===void 0){`;
      e.emit`${item}=${coerce(e, likely.next(finish), type)};${likely.advance ?? []}}else{`;
      e.emit`${item}=${walking(e, walker, type, at).next(finish).code}}`;
      return { code: item, type, owned: false };
    },
  };
}

/** No loop lasts for this many passes, which would take weeks. */
export const MOST_PASSES = 2 ** 51;

/** The bounds of a loop's counter. With them it stays a safe integer, whatever integer it counts towards. */
function counterBounds(from: Operand, to: Operand, stride: number | undefined): Bounds | undefined {
  const start = boundsOf(from);
  if (!start || !stride || !must(to.type, K.INTEGER)) return undefined;
  const reach = MOST_PASSES * Math.abs(stride);
  const [least, most] = boundsOf(to) ?? [-Infinity, Infinity];
  const low = stride > 0 ? start[0] : Math.min(start[1], Math.max(least, start[0] - reach));
  const high = stride < 0 ? start[1] : Math.max(start[0], Math.min(most, start[1] + reach));
  return Math.max(-low, high) <= Number.MAX_SAFE_INTEGER ? [low, high] : undefined;
}

/** `a..b`, `a..=b` and `range(a, b, step)` are counted without making the range. */
function counting(e: Emitter, node: Operator | Call, args: readonly Operand[]): Items {
  const { js } = e;
  const [from, to, step] = args;
  const stride = step ? knownInt(step) : 1;
  const bounds = counterBounds(from, to, stride);
  const quick = (): Items => {
    const index = e.save(from.code);
    const end = to.code;
    const upward = node.name === "..=" ? js`${index}<=${end}` : js`${index}<${end}`;
    const downward = js`${index}>${end}`;
    const going =
      stride === undefined ? js`${step.code}>0?${upward}:${downward}` : stride > 0 ? upward : downward;
    return {
      next(finish) {
        stopWhen(e, js`!(${going})`, finish);
        return { ...fresh(index, INT), bounds };
      },
      advance: js`${index}+=${stride ?? step.code};`,
    };
  };
  if (bounds) return quick();
  const tests = [
    ...args.flatMap((arg) => test(e, arg, K.INT)),
    ...(step && !knownInt(step) ? [js`${step.code}!==0`] : []),
  ];
  const type = step && !args.some(({ type }) => must(type, K.INTEGER)) ? ANY : INTEGER;
  return either(
    e,
    tests,
    quick,
    () => callNative(e, { name: node.name, at: node.at, args }),
    e.open ? ANY : type,
    node.at,
  );
}

function arrayItems(e: Emitter, array: Operand): Items {
  const position = e.save(e.js`${array.code}.head`);
  return {
    next(finish) {
      stopWhen(e, e.js`${position}>=${array.code}.items.length`, finish);
      const type = itemOf(array.type);
      return { code: e.save(arrayItem(e, array, position, type)), type, owned: false };
    },
    advance: e.js`${position}++;`,
  };
}

function characters(e: Emitter, text: Operand, at: number): Items {
  const units = e.save(e.js`(p=${at},${flat}(R,${text.code}))`);
  const offset = e.save(e.js`0`);
  return {
    next(finish) {
      stopWhen(e, e.js`${offset}>=${units}.length`, finish);
      const code = e.save(e.js`${units}.charCodeAt(${offset}++)`);
      if (may(text.type, K.TEXT))
        e.emit`if((${code}&0xfc00)===0xd800)${code}=${units}.codePointAt(${offset}++-1);`;
      return fresh(code, CHAR);
    },
  };
}

function itemsOf(e: Emitter, value: Operand, at: number): Items {
  const { type } = value;
  if (must(type, K.STRING)) return characters(e, value, at);
  const vague =
    may(type, K.SEQUENCE | K.HOST | K.TAGGED) || e.open || e.settings.library.named(ITERATOR).length > 0;
  const others = [may(type, K.STRING) ? CHAR : NEVER, may(type, K.BLOB | K.RANGES) ? INTEGER : NEVER];
  const item = vague ? ANY : others.reduce(join, itemOf(type));
  if (may(type, K.ARRAY))
    return either(
      e,
      test(e, value, K.ARRAY),
      () => arrayItems(e, value),
      () => value,
      item,
      at,
    );
  return walking(e, e.save(e.js`(p=${at},${walk}(R,${boxed(e, value)}))`), item, at);
}

function meansBuiltIn(e: Emitter, name: string): boolean {
  const { functions } = e.instance.fn.context;
  return isBuiltIn(e, name) && functions.named(name).length === 0;
}

/** The variable `s` of `s.chars()`, if it is known to be a string. */
function textOfChars(e: Emitter, { root, steps }: Chain): Node | undefined {
  const [step] = steps;
  const isChars =
    steps.length === 1 &&
    step.kind !== "index" &&
    step.name === "chars" &&
    !(step.kind === "method" && step.args.length > 0);
  if (!isChars || root.kind !== "variable" || e.instance.byName || !meansBuiltIn(e, "chars"))
    return undefined;
  return must(e.roots.get(bindingOf(e, root))?.type ?? ANY, K.STRING) ? root : undefined;
}

/** Evaluates what a `for` loop goes through, and emits the loop. */
export function withItems(e: Emitter, node: Node, emitLoop: (items: Items) => Operand): Operand {
  const isRange =
    (node.kind === "operator" && (node.name === ".." || node.name === "..=")) ||
    // A variable as the first argument of a call is read last, which other arguments could tell.
    (node.kind === "call" &&
      node.name === "range" &&
      node.path.length === 0 &&
      [2, 3].includes(node.args.length) &&
      (node.args[0].kind !== "variable" || node.args.every(isSimple)));
  if (isRange && meansBuiltIn(e, node.name))
    return withOperands(e, node.args, (args) => emitLoop(counting(e, node, args)));
  const value = emitForReading(e, (node.kind === "chain" && textOfChars(e, node)) || node);
  if (value.type === NEVER) return never(e);
  // Held like this, it is marked shared only if the loop changes its variable: then the loop walks the old value.
  const waiting = new Waiting(e);
  const result = emitLoop(itemsOf(e, waiting.hold(value), startOf(node)));
  waiting.release();
  return result;
}
