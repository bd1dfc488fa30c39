import { ANY, loosen, same, type Type, typeOf } from "../analysis/types.js";
import type { Entry } from "../runtime/environment.js";
import type { Mode, Run, Settings } from "../runtime/run.js";
import { limitsSizes } from "../runtime/sizes.js";
import type { Value } from "../runtime/values/value.js";
import { emitBody } from "./body.js";
import { type Code, Constants, joined, named } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { type Convention, Instance } from "./instance.js";

/** Past this many instances of a function its arguments lose their detail, and past twice as many, their types. */
const MANY_INSTANCES = 6;
/** A callee is compiled at once, which saves its caller a pass, until the compiler's own stack is this deep. */
const MOST_NESTING = 12;

/** The JavaScript for one entry and all the functions that it calls by name, linked to one engine. */
export class Unit {
  readonly constants = new Constants();
  readonly settings: Settings;
  readonly mode: Mode;
  readonly limitsSizes: boolean;
  /** The engine has script functions that need no import. */
  readonly open: boolean;
  /** The results of the host's functions that were run on constants, by the place of the call. */
  readonly folded = new Map<object, { readonly value: Value } | undefined>();
  readonly #instances = new Map<CompiledFunction, Instance[]>();
  readonly #waiting = new Set<Instance>();
  #count = 0;
  #nesting = 0;
  #steps = 0;

  constructor(readonly run: Run) {
    this.settings = run.settings;
    this.mode = run.mode;
    this.limitsSizes = limitsSizes(run.limits);
    const { globalModules, staticModules } = run.library;
    this.open = [...globalModules, ...staticModules.values()].some(({ environment }) => environment);
  }

  /** Compiling counts towards the time limit, but not towards operations, so that every run counts the same. */
  step(): void {
    if (++this.#steps % 256 === 0) this.run.checkTime();
  }

  /** The instance that `caller` calls directly with arguments of these types. */
  direct(
    caller: Instance,
    fn: CompiledFunction,
    types: readonly Type[],
    receiver: Type | undefined,
  ): Instance {
    const known = (this.#instances.get(fn) ?? []).filter(({ convention }) => convention === "direct");
    const blurs = [loosen, (type: Type) => typeOf(loosen(type).kinds), () => ANY];
    for (let level = 0; ; level++) {
      const blur = fn.needsNames(this.settings) ? blurs[2] : blurs[level];
      const params = types.map(blur);
      const self = receiver && blur(receiver);
      const found = known.find(
        (other) =>
          other.params.every((type, i) => same(type, params[i])) &&
          (other.self && self ? same(other.self, self) : other.self === self),
      );
      if (!found && level < 2 && known.length >= MANY_INSTANCES * (level + 1)) continue;
      return this.#link(caller, found ?? this.#create(fn, "direct", params, self));
    }
  }

  /** The instance that takes arguments of any type. */
  entry(caller: Instance | undefined, fn: CompiledFunction, convention: Convention): Instance {
    const found = this.#instances.get(fn)?.find((other) => other.convention === convention);
    const params = fn.node.params.map(() => ANY);
    const instance = found ?? this.#create(fn, convention, params, ANY);
    caller?.callees.add(instance);
    return instance;
  }

  /** Compiles until no type grows, and gives every entry that `root` reaches. */
  build(root: Instance): Map<Instance, Entry> {
    for (const instance of this.#waiting) {
      this.#waiting.delete(instance);
      this.#settle(instance);
    }
    const reached = new Set([root]);
    for (const instance of reached) for (const callee of instance.callees) reached.add(callee);
    const entries = [...reached].filter(({ convention }) => convention !== "direct");
    const functions = joined(
      [...reached].map(({ code }) => code as Code),
      "\n",
    );
    const body = this.constants.js`${functions}return[${entries.map(({ id }) => named("f", id))}]`;
    const compiled = this.constants.evaluate(body) as Entry[];
    return new Map(entries.map((instance, i) => [instance, compiled[i]]));
  }

  #create(
    fn: CompiledFunction,
    convention: Convention,
    params: readonly Type[],
    self: Type | undefined,
  ): Instance {
    const byName = convention === "in scope" || fn.needsNames(this.settings);
    const instance = new Instance(this.#count++, fn, convention, params, self, byName);
    this.#instances.set(fn, [...(this.#instances.get(fn) ?? []), instance]);
    this.#waiting.add(instance);
    return instance;
  }

  #link(caller: Instance, callee: Instance): Instance {
    if (this.#nesting < MOST_NESTING) this.#settle(callee);
    caller.callees.add(callee);
    callee.callers.add(caller);
    return callee;
  }

  #settle(instance: Instance): void {
    if (instance.emitting) return;
    instance.emitting = true;
    this.#nesting++;
    while (instance.stale) {
      const before = instance.facts();
      instance.stale = false;
      instance.passes++;
      instance.callees = new Set();
      instance.code = emitBody(this, instance);
      if (instance.facts().every((fact, i) => fact === before[i])) continue;
      for (const caller of instance.callers) {
        if (!caller.callees.has(instance)) continue;
        caller.stale = true;
        this.#waiting.add(caller);
      }
    }
    this.#nesting--;
    instance.emitting = false;
  }
}
