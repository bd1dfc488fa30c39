import { type Bounds, LENGTH, resultBounds } from "../analysis/bounds.js";
import * as T from "../analysis/types.js";
import { COMPARISONS } from "../runtime/dispatch.js";
import type { Native } from "../runtime/native.js";
import * as K from "../runtime/values/kinds.js";
import type { Emitter } from "./emitter.js";
import { type Intrinsic, intrinsicsOf } from "./intrinsics.js";
import type { Operand } from "./operand.js";

/** How a call is written, which decides what may happen to its first argument. */
export type Style = "function" | "method" | "assignment";

/** What is known of an argument before it is emitted. */
export type Argument = Pick<Operand, "type" | "known" | "bounds"> & { readonly owned?: boolean };

/** An overload that is called, or written inline, when the arguments are of these kinds. */
export interface Choice {
  readonly native: Native;
  readonly kinds: readonly K.Kinds[];
  readonly intrinsic: Intrinsic | undefined;
  readonly result: T.Type;
}

/** What the types of its arguments tell of a call to a native function. */
export interface Plan {
  readonly name: string;
  readonly style: Style;
  readonly overloads: readonly Native[];
  /** Those that the arguments might choose. */
  readonly candidates: readonly Native[];
  readonly choices: readonly Choice[];
  /** One of the choices is always taken. */
  readonly complete: boolean;
  /** A function that is out of sight may answer. */
  readonly distant: boolean;
  readonly first: T.Type;
  readonly result: T.Type;
  readonly bounds: Bounds | undefined;
  readonly writes: boolean;
  /** The first argument afterwards. */
  readonly after: T.Type;
}

/** Each test at a site costs code, and V8 inlines only small functions. */
const MOST_CHOICES = 3;

/** No function of the host's stands in for this one on built-in types. */
export function isStandard(e: Emitter, name: string): boolean {
  return e.settings.library
    .named(name)
    .every(({ signature, params }) => signature || params.some(({ host }) => host));
}

/** The engine has the library's function of this name, and nothing stands in for it. */
export function isBuiltIn(e: Emitter, name: string): boolean {
  return e.settings.library.named(name).length > 0 && isStandard(e, name);
}

function meets({ params }: Native, kinds: readonly K.Kinds[]): boolean {
  return params.every((param, i) => (param.kinds | K.TAGGED) & kinds[i]);
}

function covers({ params }: Native, kinds: readonly K.Kinds[]): boolean {
  return params.every((param, i) => !(kinds[i] & ~param.kinds) && !(param.host && kinds[i] & K.HOST));
}

function narrowed(args: readonly Argument[], { params }: Native): T.Type[] {
  return args.map(({ type }, i) => T.only(type, params[i].kinds));
}

/** What a library function may put in a container: its kept arguments, and the parts of those like it. */
function contents(native: Native, types: readonly T.Type[], partsOf: (type: T.Type) => T.Type): T.Type {
  const { params } = native;
  const parts = types.map((type, i) =>
    params[i].kept ? T.loosen(type) : params[i].kinds === K.EVERY ? T.NEVER : partsOf(type),
  );
  return parts.reduce(T.join, T.NEVER);
}

function resultOf(native: Native, types: readonly T.Type[]): T.Type {
  const { kinds, items, follows } = native.result;
  if (follows === "item") return T.join(T.UNIT, T.itemOf(types[0]));
  if (follows === "items") return T.arrayOf(contents(native, types, T.itemOf));
  if (follows === "entry") return T.join(T.UNIT, T.entryOf(types[0]));
  if (follows === "entries") return T.arrayOf(T.entryOf(types[0]));
  return items ? T.arrayOf(T.typeOf(items)) : T.typeOf(kinds);
}

/** Whether its result is the new value of its first argument: it says so, or it is the `+` of a `+=`. */
export function replaces(native: Native, { name, style }: Pick<Plan, "name" | "style">): boolean {
  return native.effect === "replaces" || (style === "assignment" && native.name === name);
}

/** The first argument after a call that leaves it in place, or nothing if the call does not change it. */
function afterOf(native: Native, types: readonly T.Type[]): T.Type | undefined {
  const [first, ...rest] = types;
  if (native.effect === "reads") return undefined;
  if (native.effect === "assigns")
    return native.params[0].kinds === K.EVERY || !native.signature ? T.ANY : T.loosen(T.typeOf(first.kinds));
  if (native.effect === "lends") {
    const changes = rest.some(
      (type, i) => native.params[i + 1].kinds & K.POINTER && !(type.plain && T.must(type, K.POINTER)),
    );
    return changes ? T.typeOf(first.kinds) : undefined;
  }
  if (!native.signature) return T.typeOf(first.kinds);
  if (first.kinds === K.ARRAY) return T.arrayOf(contents(native, types, T.itemOf));
  return first.kinds === K.MAP ? T.dictionaryOf(contents(native, types, T.entryOf)) : first;
}

function inlineChoices(
  e: Emitter,
  name: string,
  args: readonly Argument[],
  candidates: readonly Native[],
): Choice[] {
  const choices: Choice[] = [];
  for (const intrinsic of intrinsicsOf(name)) {
    if (intrinsic.kinds.length !== args.length || choices.length === MOST_CHOICES) continue;
    const kinds = args.map(({ type }, i) => type.kinds & intrinsic.kinds[i]);
    const native = kinds.includes(0) ? undefined : candidates.find((candidate) => meets(candidate, kinds));
    if (!native?.signature || !covers(native, kinds) || intrinsic.applies?.(args, e) === false) continue;
    const types = args.map(({ type }, i) => T.only(type, kinds[i]));
    choices.push({
      native,
      kinds,
      intrinsic,
      result: T.only(resultOf(native, types), intrinsic.result ?? K.EVERY),
    });
  }
  return choices;
}

/** Integer operations whose result is safe whenever these arguments are. */
function staysSafe(name: string, [a, b]: readonly Argument[]): boolean {
  const literal = ({ known }: Argument): boolean => typeof known?.value === "number" && known.value >= 0;
  if (!b) return (name === "-" || name === "abs") && T.must(a.type, K.INT);
  if (name === "%") return T.must(a.type, K.INT) || T.must(b.type, K.INT);
  if (name === "&") return literal(a) || literal(b);
  return T.must(a.type, K.INT) && (name === "/" || (name === ">>" && literal(b)));
}

export function planCall(e: Emitter, name: string, args: readonly Argument[], style: Style): Plan {
  const { library } = e.settings;
  const overloads =
    style === "assignment" ? [...library.named(`${name}=`), ...library.named(name)] : library.named(name);
  const kinds = args.map(({ type }) => type.kinds);
  const fitting = overloads.filter((native) => native.params.length === args.length && meets(native, kinds));
  const last = fitting.findIndex((native) => covers(native, kinds));
  const candidates = last < 0 ? fitting : fitting.slice(0, last + 1);
  const bounds = resultBounds(name, args, e.settings.bits);
  const safe = bounds !== undefined || (args.length > 0 && staysSafe(name, args));
  const results = (native: Native): T.Type => {
    const result = resultOf(native, narrowed(args, native));
    return safe && native.signature && result.kinds === K.INTEGER ? T.INT : result;
  };

  const choices = inlineChoices(e, name, args, candidates).map((choice) =>
    safe && choice.result.kinds === K.INTEGER ? { ...choice, result: T.INT } : choice,
  );
  const covered = ({ kinds: taken }: Choice): boolean => taken.every((kind, i) => kind === kinds[i]);
  let complete = choices.some((choice) => covered(choice) && !choice.intrinsic?.when);
  // Past the intrinsics, further tests pay only where they are the last.
  const worthwhile =
    candidates.length <= MOST_CHOICES && (choices.length === 0 || (last >= 0 && candidates.length <= 2));
  for (const native of complete || !worthwhile ? [] : candidates) {
    const taken = narrowed(args, native).map((type) => type.kinds);
    const mistakesTags = native !== candidates[0] && taken.some((kind) => kind & K.TAGGED);
    if (mistakesTags || !covers(native, taken)) break;
    const done = choices.some(
      (choice) => !choice.intrinsic?.when && choice.kinds.every((kind, i) => kind === taken[i]),
    );
    if (!done) choices.push({ native, kinds: taken, intrinsic: undefined, result: results(native) });
    complete = native === candidates[last];
  }

  const first = args[0]?.type ?? T.NEVER;
  const distant = last < 0 && e.open;
  const unanswered = last < 0 && COMPARISONS.has(name) ? T.BOOL : T.NEVER;
  let result = distant ? T.ANY : unanswered;
  let after = distant && args.length > 0 && /\w/.test(name) ? T.ANY : undefined;
  const possible = complete ? choices : candidates.map((native) => ({ native, result: results(native) }));
  for (const { native, result: given } of possible) {
    const replaced = replaces(native, { name, style });
    const changed = replaced ? given : afterOf(native, narrowed(args, native));
    result = T.join(result, replaced ? T.UNIT : given);
    if (changed) after = T.join(after ?? T.NEVER, changed);
  }
  if (distant && style === "assignment") after = T.ANY;
  const writes = after !== undefined;
  const isOurs = candidates.every(({ signature }) => signature);
  return {
    name,
    style,
    overloads,
    candidates,
    choices,
    complete,
    distant,
    first,
    result,
    bounds:
      isOurs && result.kinds === K.INT ? (name === "len" || name === "get$len" ? LENGTH : bounds) : undefined,
    writes,
    after: T.join(first, after ?? T.NEVER),
  };
}
