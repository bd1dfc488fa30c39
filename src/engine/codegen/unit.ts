import { ANY, loosen, type Type, typeOf } from "../analysis/types.js";
import type { Entry } from "../runtime/environment.js";
import { tooLarge } from "../runtime/faults.js";
import type { Mode, Run, Settings } from "../runtime/run.js";
import { limitsSizes } from "../runtime/sizes.js";
import { emitBody } from "./body.js";
import { type Code, Constants, joined, named } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { type Convention, Instance, type Signature } from "./instance.js";

/** Past this many instances of a function its arguments lose their detail, and past twice as many, their types. */
const MANY_INSTANCES = 6;
/** A callee is compiled at once, which saves its caller a pass, until the compiler's own stack is this deep. */
const MOST_NESTING = 12;

/** What compiling holds for each line of a function in progress, and for each character of a finished one. */
const LINE_BYTES = 200;
const CHARACTER_BYTES = 10;
/** However little a script may hold, compiling it may take this much. */
const LEAST_MEMORY = 2 ** 23;

const BLURS: readonly ((type: Type) => Type)[] = [loosen, (type) => typeOf(loosen(type).kinds), () => ANY];

/** The JavaScript for one entry and all the functions that it calls by name, linked to one engine. */
export class Unit {
  readonly constants = new Constants();
  readonly settings: Settings;
  readonly mode: Mode;
  readonly limitsSizes: boolean;
  /** The engine has script functions that need no import. */
  readonly open: boolean;
  readonly #made = new Map<object, unknown>();
  readonly #instances = new Map<CompiledFunction, Instance[]>();
  readonly #waiting = new Set<Instance>();
  #count = 0;
  #nesting = 0;
  #steps = 0;
  /** The length of the code that its instances have now. */
  #characters = 0;

  constructor(readonly run: Run) {
    this.settings = run.settings;
    this.mode = run.mode;
    this.limitsSizes = limitsSizes(run.limits);
    this.open = run.library.modules().some(({ environment }) => environment);
  }

  /** Compiling counts towards the time limit, but not towards operations, so that every run counts the same. */
  step(lines: number): void {
    if (++this.#steps % 256 !== 0) return;
    const { run } = this;
    run.checkTime();
    const bytes = LINE_BYTES * lines + CHARACTER_BYTES * this.#characters;
    if (bytes > LEAST_MEMORY && bytes > run.limits.memoryBytes) {
      run.end(tooLarge("Memory in use").hinting("compiling the script takes more than it may hold"));
    }
  }

  /** What `make` gives for a part of a script, the same in every pass and every instance. */
  once<T>(key: object, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }

  /** The instance of `fn` that `caller` uses with values of these types, or wider ones. */
  instance(
    caller: Instance,
    fn: CompiledFunction,
    convention: "direct" | "closure",
    wanted: Signature,
  ): Instance {
    const known = (this.#instances.get(fn) ?? []).filter((other) => other.convention === convention);
    for (let level = fn.needsNames(this.settings) ? 2 : 0; ; level++) {
      const blur = BLURS[level];
      const signature = {
        params: wanted.params.map(blur),
        self: wanted.self && blur(wanted.self),
        captures: wanted.captures.map(blur),
      };
      const found = known.find((other) => other.matches(signature));
      if (!found && level < 2 && known.length >= MANY_INSTANCES * (level + 1)) continue;
      return this.#link(caller, found ?? this.#create(fn, convention, signature));
    }
  }

  /** Compiles `fn` for arguments of any type, with all that it reaches, until no type grows. */
  build(fn: CompiledFunction, convention: Convention): Entry {
    // A script that compiles one small text after another uses little fuel for the time that it takes.
    const start = this.run.checkTime();
    const root = this.#create(fn, convention, {
      params: fn.node.params.map(() => ANY),
      self: ANY,
      captures: [],
    });
    for (const instance of this.#waiting) {
      this.#waiting.delete(instance);
      this.#settle(instance);
    }
    // V8 cannot be stopped while it reads the code, which takes about a fifth of the time that writing it did.
    this.run.expect((performance.now() - start) / 5 - 20);
    const reached = new Set([root]);
    for (const instance of reached) for (const callee of instance.callees) reached.add(callee);
    const functions = joined(
      [...reached].map(({ code }) => code as Code),
      "\n",
    );
    return this.constants.evaluate(this.constants.js`${functions}return ${named("f", root.id)}`) as Entry;
  }

  #create(fn: CompiledFunction, convention: Convention, signature: Signature): Instance {
    const byName = convention === "in scope" || fn.needsNames(this.settings);
    const instance = new Instance(this.#count++, fn, convention, signature, byName);
    this.#instances.set(fn, [...(this.#instances.get(fn) ?? []), instance]);
    this.#waiting.add(instance);
    return instance;
  }

  #link(caller: Instance, callee: Instance): Instance {
    if (this.#nesting < MOST_NESTING) this.#settle(callee);
    if (callee.successor) return this.#link(caller, callee.successor);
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
      this.#characters -= instance.code?.text.length ?? 0;
      instance.code = undefined;
      const code = emitBody(this, instance);
      instance.code = code;
      this.#characters += code.text.length;
      instance.successor ??= [...instance.callees].find((callee) => callee.generalises(instance));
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
