import { constantValue } from "../analysis/literals.js";
import { BOOL, may, must, NEVER } from "../analysis/types.js";
import { identical, withinRange } from "../runtime/compare.js";
import { truth } from "../runtime/dispatch.js";
import { TAGS, Tagged, untag } from "../runtime/values/container.js";
import * as K from "../runtime/values/kinds.js";
import { fromBigInt, INT_MAX, toNumber } from "../runtime/values/long.js";
import { Char, Range } from "../runtime/values/scalars.js";
import { kindOf, type Value } from "../runtime/values/value.js";
import { isRangePattern } from "../syntax/switch.js";
import {
  type If,
  type Logic,
  type Node,
  type Operator,
  pointOf,
  type Switch,
  type SwitchCase,
} from "../syntax/tree.js";
import { type Code, joined } from "./code.js";
import { type Emitter, Merge } from "./emitter.js";
import { boxed, fresh, isBare, narrow, type Operand, test, unit } from "./operand.js";
import { Waiting } from "./operands.js";

/**
 * A node that must be a boolean, as a JavaScript condition. Where V8 cannot tell that a value is a boolean,
 * as of an item or the result of a call, `if (x)` tests for every falsy value and `x === true` for one.
 */
export function emitCondition(e: Emitter, node: Node): Code {
  const value = e.value(node);
  if (must(value.type, K.BOOL)) return e.js`(${value.code}===true)`;
  const code = isBare(value.type) ? boxed(e, value) : value.code;
  return e.save(e.js`${code}===true||${code}!==false&&(p=${pointOf(node)},${truth}(R,${code}))`);
}

/** Emits a branch's node, and hands its value to the result, if there is one. */
export function emitInto(e: Emitter, result: Merge | undefined, node: Node | undefined): void {
  if (result) e.scoped(() => result.add(node ? e.value(node) : unit(e)));
  else if (node) e.statement(node);
}

export function emitIf(e: Emitter, { condition, whenTrue, whenFalse }: If, used: boolean): Operand {
  const result = used ? new Merge(e) : undefined;
  e.emit`if(${emitCondition(e, condition)}){`;
  emitInto(e, result, whenTrue);
  if (whenFalse || used) e.emit`}else{`;
  emitInto(e, result, whenFalse);
  e.emit`}`;
  return result?.finish() ?? unit(e);
}

/** The test that a value is `()`, tagged or not. */
export function unitTest(e: Emitter, { code, type }: Operand): Code {
  if (!may(type, K.UNIT)) return e.js`false`;
  return may(type, K.TAGGED)
    ? e.js`(${code}===void 0||${TAGS}.made===true&&${code} instanceof ${Tagged}&&${code}.value===void 0)`
    : e.js`${code}===void 0`;
}

/** `a && b`, `a || b` and `a ?? b` */
export function emitLogic(e: Emitter, { name, left, right }: Logic): Operand {
  if (name === "??") {
    const result = new Merge(e);
    const value = e.value(left);
    e.emit`if(${unitTest(e, value)}){`;
    emitInto(e, result, right);
    e.emit`}else{`;
    result.add(narrow(e, value, ~K.UNIT));
    e.emit`}`;
    return result.finish();
  }
  const result = e.local();
  e.scoped(() => e.emit`${result}=${emitCondition(e, left)};`);
  e.emit`if(${name === "&&" ? result : e.js`!${result}`}){`;
  e.scoped(() => e.emit`${result}=${emitCondition(e, right)};`);
  e.emit`}`;
  return fresh(result, BOOL);
}

function rangeTest(e: Emitter, subject: Operand, { name, args }: Operator): Code {
  const [start, end] = args.map((arg) =>
    arg.kind === "literal" && arg.type === "int" ? fromBigInt(arg.value) : undefined,
  );
  const range = new Range(start ?? 0, end ?? INT_MAX, name === "..=");
  const { js } = e;
  const { code } = subject;
  const general = js`${withinRange}(${boxed(e, subject)},${range})`;
  if (!may(subject.type, K.INT)) return general;
  const quick = js`${code}>=${toNumber(range.start)}&&${code}<${toNumber(range.end) + (range.closed ? 1 : 0)}`;
  const [isSafe] = test(e, subject, K.INT);
  return isSafe ? js`(${isSafe}?${quick}:${general})` : quick;
}

function patternTest(e: Emitter, subject: Operand, pattern: Node): Code {
  if (isRangePattern(pattern)) return rangeTest(e, subject, pattern);
  const { js } = e;
  const value = constantValue(e.unit.run, pattern, e.instance.fn.context.floats);
  if (!may(subject.type, kindOf(value))) return js`false`;
  if (typeof value !== "object") return js`${subject.code}===${value}`;
  if (!(value instanceof Char)) return js`${identical}(R,${boxed(e, subject)},${value})`;
  return joined([...test(e, subject, K.CHAR), js`${narrow(e, subject, K.CHAR).code}===${value.code}`], "&&");
}

/** Past this many cases, one look-up beats comparing with each. */
const MANY_CASES = 12;

/** The number of the case for each value, if there are many and all are equal only when `===` says so. */
function caseTable(e: Emitter, { cases }: Switch): Map<Value, number> | undefined {
  if (cases.length <= MANY_CASES) return undefined;
  const table = new Map<Value, number>();
  for (const [i, { patterns }] of cases.entries()) {
    for (const pattern of patterns) {
      if (pattern.kind !== "literal") return undefined;
      const value = constantValue(e.unit.run, pattern, e.instance.fn.context.floats);
      if (typeof value === "object") return undefined;
      if (!table.has(value)) table.set(value, i);
    }
  }
  return table;
}

function emitCase(
  e: Emitter,
  { patterns, guard, body }: SwitchCase,
  subject: Operand,
  result: Merge | undefined,
  done: Code,
): void {
  if (patterns.length === 0) return;
  e.cost += patterns.length >> 2;
  e.emit`if(${joined(
    patterns.map((pattern) => patternTest(e, subject, pattern)),
    "||",
  )}){`;
  e.scoped(() => {
    if (guard) e.emit`if(${emitCondition(e, guard)}){`;
    emitInto(e, result, body);
    e.emit`break ${done};${guard ? e.js`}` : []}`;
  });
  e.emit`}`;
}

/**
 *     switch x { 1 | 2 if ok => a, _ => b }
 *
 *     L1: { if (x === 1 || x === 2) { if (ok) { t = a; break L1 } } t = b }
 */
export function emitSwitch(e: Emitter, node: Switch, used: boolean): Operand {
  const result = used ? new Merge(e) : undefined;
  const value = e.value(node.subject);
  if (value.type === NEVER) return value;
  const waiting = new Waiting(e);
  const plain = may(value.type, K.TAGGED)
    ? { ...value, code: e.save(e.js`${untag}(${value.code})`), live: false }
    : value;
  const guarded = node.cases.some(({ guard }) => guard);
  const subject = guarded ? waiting.hold(plain) : plain;
  const done = e.label();
  const table = guarded ? undefined : e.unit.once(node, () => caseTable(e, node));
  if (table) {
    e.emit`switch(${table}.get(${boxed(e, subject)})){`;
    for (const [i, { body }] of node.cases.entries()) {
      e.emit`case ${i}:{`;
      emitInto(e, result, body);
      e.emit`}break;`;
    }
    e.emit`default:`;
  } else {
    e.emit`${done}:{`;
    for (const each of node.cases) emitCase(e, each, subject, result, done);
  }

  emitInto(e, result, node.otherwise);
  e.emit`}`;
  waiting.release();
  return result?.finish() ?? unit(e);
}
