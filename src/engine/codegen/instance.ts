import type { Binding } from "../analysis/names.js";
import { ANY, includes, join, NEVER, same, type Type, typeOf } from "../analysis/types.js";
import type { Code } from "./code.js";
import type { CompiledFunction } from "./compiled.js";
import { isBare } from "./operand.js";
import type { ClosureTarget } from "./targets.js";

/** How an instance is called. */
export type Convention =
  /** By compiled code that knows it, with arguments of its types. */
  | "direct"
  /** As the `Entry` of a closure whose captured variables have known types. */
  | "closure"
  /** As an `Entry`. */
  | "entry"
  /** As an `Entry` that leaves its top-level variables in the scope that it is given. */
  | "keeping"
  /** As an `Entry` that keeps all its variables in the scope that it is given. */
  | "in scope";

/** The types of what a function is given. */
export interface Signature {
  readonly params: readonly Type[];
  /** Absent when it is not called as a method. */
  readonly self: Type | undefined;
  /** The variables that a closure has captured, as far as they are known. */
  readonly captures: readonly Type[];
}

/** After this many passes a type that still grows loses its detail, and after twice as many, everything. */
const PATIENCE = 6;

/** A function compiled for one set of argument types. What callers know of it only ever grows. */
export class Instance implements Signature {
  readonly params: readonly Type[];
  readonly self: Type | undefined;
  readonly captures: readonly Type[];
  /** One type for each variable, wide enough for all that is stored in it. */
  readonly types = new Map<Binding | "this", Type>();
  /** The variables that it changes. Callers give it such a parameter to own, and lend it the others. */
  readonly written = new Set<Binding | "this">();
  /** The closures that it makes, as of its latest pass. */
  readonly closures = new Map<CompiledFunction, ClosureTarget>();
  result: Type = NEVER;
  /** The operations of a brief function with no loop, which its callers count for it. Any other has `Infinity`. */
  cost = 0;
  allocates = false;
  callsOut = false;
  pauses = false;
  /** It may return with an error in `R.thrown`. */
  throws = false;
  readonly callers = new Set<Instance>();
  callees = new Set<Instance>();
  code: Code | undefined = undefined;
  /** The wider instance that it recurses into. Its callers use that one too, so that V8 optimises one and not two. */
  successor: Instance | undefined = undefined;
  passes = 0;
  /** Something that its code relies on has changed since that code was begun. */
  stale = true;
  emitting = false;

  constructor(
    readonly id: number,
    readonly fn: CompiledFunction,
    readonly convention: Convention,
    { params, self, captures }: Signature,
    readonly byName: boolean,
  ) {
    this.params = params;
    this.self = self;
    this.captures = captures;
  }

  matches({ params, self, captures }: Signature): boolean {
    const alike = (a: readonly Type[], b: readonly Type[]): boolean => a.every((type, i) => same(type, b[i]));
    return (
      alike(this.params, params) &&
      alike(this.captures, captures) &&
      (this.self && self ? same(this.self, self) : this.self === self)
    );
  }

  /** It is the same function for strictly more values, with the same floats and characters held bare. */
  generalises(other: Instance): boolean {
    if (this.fn !== other.fn || this.convention !== other.convention || !this.self !== !other.self)
      return false;
    const [wide, narrow] = [this, other].map(({ params, self }) => [...params, self ?? NEVER]);
    const holds = (type: Type, i: number): boolean =>
      includes(type, narrow[i]) && isBare(type) === isBare(narrow[i]);
    return !this.matches(other) && wide.every(holds);
  }

  /** What it may store in each variable that it has captured, or nothing for one that it only reads. */
  get capturesAfter(): (Type | undefined)[] {
    const outer = [...this.fn.info.outer.keys()];
    return outer.map((binding) =>
      this.byName ? ANY : this.written.has(binding) ? this.types.get(binding) : undefined,
    );
  }

  get keeps(): boolean {
    return this.convention === "keeping";
  }

  /** The type of `this` when it returns. */
  get selfAfter(): Type {
    return this.types.get("this") ?? this.self ?? NEVER;
  }

  /** The least type that holds both. */
  grown(known: Type, type: Type): Type {
    if (includes(known, type)) return known;
    if (this.passes > 2 * PATIENCE) return ANY;
    return this.passes > PATIENCE ? typeOf(known.kinds | type.kinds) : join(known, type);
  }

  /** All that callers rely on, to tell whether it has changed. */
  facts(): readonly unknown[] {
    const { result, selfAfter, written, cost, allocates, callsOut, pauses, throws } = this;
    return [
      result,
      selfAfter,
      written.size,
      cost,
      allocates,
      callsOut,
      pauses,
      throws,
      this.successor,
      ...this.capturesAfter,
    ];
  }
}
