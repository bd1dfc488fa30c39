import { isWithin, LENGTH } from "../analysis/bounds.js";
import { internalised } from "../analysis/literals.js";
import {
  BOOL,
  CHAR,
  entryOf,
  INT,
  itemOf,
  join,
  may,
  must,
  NEVER,
  only,
  type Type,
  UNIT,
} from "../analysis/types.js";
import { getIndex, IndexSite, type Purpose, setIndex } from "../runtime/indexing.js";
import { getProperty, PropertySite, setProperty } from "../runtime/properties.js";
import * as K from "../runtime/values/kinds.js";
import { BOX_BYTES, Float } from "../runtime/values/scalars.js";
import { startOf } from "../syntax/tree.js";
import { type Access, typeAt } from "./access.js";
import type { Code } from "./code.js";
import type { Branch, Emitter } from "./emitter.js";
import { choiceBranches } from "./natives.js";
import { boxed, coerce, fresh, knownInt, narrow, type Operand, test, unboxed } from "./operand.js";
import { planCall } from "./overloads.js";
import { slotReads, slotStores } from "./record-slots.js";
import type { Slot } from "./variables.js";

/** The item of type `type` at a position of an array's `items`. */
export function arrayItem({ js }: Emitter, { code }: Operand, position: Code, type: Type): Code {
  const item = js`${code}.items[${position}]`;
  if (must(type, K.CHAR) && type !== NEVER) return js`${item}.code`;
  if (!may(type, K.FLOAT)) return item;
  return must(type, K.FLOAT)
    ? js`(${code}.floats===true?${item}:${item}.v)`
    : js`(${code}.floats===true?new ${Float}(${item}):${item})`;
}

/** The tests that `key` is an index of an array, which leave its position in `t`. */
function arrayTests(e: Emitter, array: Operand, key: Operand, t: Code): Code[] {
  const { code } = array;
  const known = knownInt(key);
  const forward = e.js`(${t}=${key.code}+${code}.head)<${code}.items.length`;
  const backward = e.js`(${t}=${key.code}+${code}.items.length)>=${code}.head`;
  const unsure = known === undefined ? e.js`${key.code}>=0&&${forward}` : backward;
  const bounds = isWithin(key, 0, Infinity) ? forward : unsure;
  return [...test(e, array, K.ARRAY), ...test(e, key, K.INT), bounds];
}

function boundsTests(e: Emitter, target: Operand, kinds: K.Kinds, key: Operand): Code[] {
  return [
    ...test(e, target, kinds),
    ...test(e, key, K.INT),
    e.js`${key.code}>=0&&${key.code}<${target.code}.length`,
  ];
}

type Site = IndexSite | PropertySite;

function siteOf(e: Emitter, { step, valueAt }: Access): Site {
  if (step.kind === "index") return new IndexSite(e.source, step.at, startOf(step.index), valueAt);
  return new PropertySite(internalised(step.name), e.source, step.at);
}

/** Emits a call to the runtime, which may reach a getter, a setter or an indexer of the host's. */
function callRuntime(e: Emitter, site: Site, call: Code): Code {
  e.at(site instanceof IndexSite ? site.indexAt : site.at);
  const { library } = e.settings;
  const names = [
    "index$get$",
    "index$set$",
    ...(site instanceof PropertySite ? [`get$${site.name}`, `set$${site.name}`] : []),
  ];
  const accessors = names.flatMap((name) => library.named(name));
  const result = e.open || accessors.some(({ waits }) => waits) ? e.awaited(call) : call;
  if (accessors.some(({ callsBack }) => callsBack)) e.runsAnything();
  else if (accessors.some(({ signature }) => !signature)) e.allocates();
  return result;
}

function readBranches(
  e: Emitter,
  target: Operand,
  key: Operand,
  deliver: (value: Operand) => void,
  isAssigned: boolean,
): Branch[] {
  const { js } = e;
  const branches: Branch[] = [];
  const add = (tests: Code[], code: Code, type: Type): unknown =>
    branches.push({ tests, emit: () => deliver(fresh(code, type)) });
  const { code, type } = target;
  const vague = may(type, K.TAGGED);
  if (may(key.type, K.INT)) {
    const t = e.local();
    const item = itemOf(type);
    if (item !== NEVER) add(arrayTests(e, target, key, t), arrayItem(e, target, t, item), item);
    if (may(type, K.SHORT))
      add(boundsTests(e, target, K.SHORT, key), js`${code}.charCodeAt(${key.code})`, CHAR);
    if (may(type, K.TEXT) && !vague)
      add(boundsTests(e, target, K.TEXT, key), js`${code}.codeAt(R,${key.code})`, CHAR);
    if (must(type, K.INTEGER) && may(type, K.INT)) {
      const low = js`${key.code}>=0&&${key.code}<32`;
      add([...test(e, target, K.INT), ...test(e, key, K.INT), low], js`(${code}>>${key.code}&1)===1`, BOOL);
    }
    if (may(type, K.BLOB) && !vague)
      add(boundsTests(e, target, K.BLOB, key), js`${code}.bytes[${key.code}]`, INT);
  }
  if (
    may(type, K.MAP) &&
    may(key.type, K.SHORT) &&
    !e.settings.failOnMissingProperty &&
    !(key.known && type.shape)
  ) {
    const present = isAssigned ? [js`${code}.has(${key.code})`] : [];
    add(
      [...test(e, target, K.MAP), ...test(e, key, K.SHORT), ...present],
      js`${code}.get(${key.code})`,
      join(UNIT, entryOf(type)),
    );
  }
  return branches;
}

/**
 * Takes a step into a value. What it finds is still part of that value.
 *
 *     a[i]     if (i >= 0 && (t = i + a.head) < a.items.length) r = a.items[t]; else r = getIndex(…)
 *     m.x      if (m?.shape === site.shape) r = m[site.slotName]; else r = getProperty(…)
 */
export function emitGet(e: Emitter, target: Operand, access: Access, assigned?: Operand): Operand {
  const { js } = e;
  const { step, key } = access;
  const type = typeAt(e, target.type, access);
  const result = e.local();
  const site = siteOf(e, access);
  const deliver = (value: Operand): void => e.emit`${result}=${coerce(e, value, type)};`;
  e.scoped(() => {
    const branches = slotReads(e, target, access, site, deliver);
    if (key) branches.push(...readBranches(e, target, key, deliver, assigned !== undefined));
    else if (step.kind === "property" && may(target.type, ~K.MAP)) {
      const plan = planCall(e, `get$${step.name}`, [{ type: only(target.type, ~K.MAP) }], "function");
      const choices = plan.choices.filter(({ native, kinds }) => native.signature && !(kinds[0] & K.TAGGED));
      branches.push(
        ...choiceBranches(e, {
          plan: { ...plan, choices },
          at: step.at,
          args: [target],
          receiver: undefined,
          deliver,
        }),
      );
    }
    const whole = boxed(e, target);
    const call = key
      ? js`${getIndex}(R,d,${site},${whole},${[key, ...(assigned ? [assigned] : [])].map((part) => boxed(e, part))})`
      : js`${getProperty}(R,d,${site},${[whole, ...(assigned ? [true] : [])]})`;
    e.choose([
      ...branches,
      { tests: [], emit: () => deliver(fresh(unboxed(e, callRuntime(e, site, call), type), type)) },
    ]);
  });
  if (key && may(target.type, K.TEXT) && may(key.type, K.RANGES)) e.allocates();
  const isLength =
    step.kind === "property" && step.name === "len" && must(target.type, K.ARRAY | K.STRING) && type === INT;
  return { code: result, type, owned: false, lender: target.lender, bounds: isLength ? LENGTH : undefined };
}

function storeBranches(e: Emitter, target: Operand, key: Operand, value: Operand): Branch[] {
  const { code, type } = target;
  const stored = boxed(e, value);
  const branches: Branch[] = [];
  if (may(type, K.ARRAY) && may(key.type, K.INT)) {
    const t = e.local();
    const place = e.js`${code}.items[${t}]`;
    const tests = arrayTests(e, target, key, t);
    if (must(value.type, K.FLOAT)) {
      branches.push({
        tests,
        emit: () =>
          e.emit`if(${code}.floats===true)${place}=${value.code};else{R.slack-=${BOX_BYTES};${place}=${stored}}`,
      });
    } else if (may(itemOf(type), K.FLOAT)) {
      branches.push({
        tests,
        emit: () =>
          e.emit`if(${code}.floats===true)${code}.put(R,${t}-${code}.head,${stored});else ${place}=${stored};`,
      });
    } else branches.push({ tests, emit: () => e.emit`${place}=${stored};` });
  }
  if (may(type, K.MAP) && may(key.type, K.SHORT)) {
    const tests = [...test(e, target, K.MAP), ...test(e, key, K.SHORT)];
    branches.push({ tests, emit: () => e.emit`${code}.set(R,${key.code},${stored});` });
  }
  if (must(type, K.BLOB) && may(key.type, K.INT) && may(value.type, K.INT)) {
    const tests = [...boundsTests(e, target, K.BLOB, key), ...test(e, value, K.INT)];
    branches.push({ tests, emit: () => e.emit`${code}.bytes[${key.code}]=${narrow(e, value, K.INT).code};` });
  }
  return branches;
}

/** Stores an owned value at a step into a slot's value, which is owned too. */
export function emitSet(e: Emitter, slot: Slot, access: Access, value: Operand, purpose: Purpose): void {
  const { js } = e;
  const { key } = access;
  const target = slot.read();
  const site = siteOf(e, access);
  e.scoped(() => {
    const branches = slotStores(e, target, access, site, value);
    if (key && (purpose === "assign" || must(target.type, K.ARRAY)))
      branches.push(...storeBranches(e, target, key, value));
    const args = [js`R,d,${site}`, boxed(e, target), ...(key ? [boxed(e, key)] : []), boxed(e, value)];
    const emitGeneral = (): void => {
      const changed = callRuntime(e, site, js`${key ? setIndex : setProperty}(${args},${purpose})`);
      e.emit`${slot.write(fresh(unboxed(e, changed, slot.type), slot.type))}`;
    };
    e.choose([...branches, { tests: [], emit: emitGeneral }]);
  });
  e.growth++;
}
