import type { Fault } from "./fault.js";
import type { Run } from "./run.js";
import { HostValue, untag } from "./values/container.js";
import { EVERY, type Kinds } from "./values/kinds.js";
import { kindOf, type Value } from "./values/value.js";

/** How a value crosses into or out of a native function: as it is, or as a bare JavaScript value. */
export type Form = "value" | "float" | "char" | "string" | "size";

export interface Param {
  readonly kinds: Kinds;
  readonly form: Form;
  /** The function stores the argument, so it must be given one that it may keep. */
  readonly kept: boolean;
  /** Narrows `HOST` to instances of one class. */
  readonly host?: (value: HostValue) => boolean;
}

export interface Result {
  readonly kinds: Kinds;
  readonly form: Form;
  /** For an array, the kinds of its items. */
  readonly items?: Kinds;
  /** It is an item of the first argument or an array of the arguments' items, or likewise of a map's values. */
  readonly follows?: "item" | "items" | "entry" | "entries";
}

/** What a function does to its first argument. */
export type Effect =
  | "reads"
  /** It gets a container that it may change in place. */
  | "changes"
  /** It returns the new value of the argument, and the call gives `()`. */
  | "replaces"
  /** It gets the argument's `Cell`. */
  | "assigns"
  /** It gets the argument's `Cell`, which only a callback that uses `this` changes. */
  | "lends";

/** A function of the library or of the host. Operators, getters and setters are such functions too. */
export interface Native {
  readonly name: string;
  readonly params: readonly Param[];
  readonly result: Result;
  readonly effect: Effect;
  /** It may be called on a constant. */
  readonly pure: boolean;
  /** It may run script code, and so may give a promise. */
  readonly callsBack: boolean;
  /** It gives a promise in an async run. */
  readonly waits: boolean;
  /** It is the host's, and may hand the script a function. */
  readonly givesCode?: boolean;
  /** Equal arguments give equal results, and nothing else happens. */
  readonly foldable: boolean;
  /** Its signature in the standard library. A host's function has none. */
  readonly signature?: string;
  /** Its parameters, as a hint shows them. */
  readonly shown: string;
  /** Arguments are borrowed unless kept, and the result is owned. */
  readonly fn: (run: Run, ...args: never[]) => unknown;
  /** The error that `fn` would throw, if a glance at the arguments tells. Catching it then takes no exception. */
  readonly foresee?: (run: Run, ...args: never[]) => Fault | undefined;
}

/** A host's function that is not async calls back without waiting. */
export function mayPromise({ waits, callsBack, signature }: Native): boolean {
  return waits || (callsBack && signature !== undefined);
}

export function accepts({ params }: Native, args: readonly Value[]): boolean {
  if (params.length !== args.length) return false;
  for (let i = 0; i < params.length; i++) {
    const { kinds, host } = params[i];
    const value = untag(args[i]);
    if ((kinds & kindOf(value)) === 0 || (host && value instanceof HostValue && !host(value))) return false;
  }
  return true;
}

/** Exact types win over `any`, from the left. */
export function vagueness({ params }: Native): number {
  return params.reduce((sum, { kinds }) => 2 * sum + (kinds === EVERY ? 1 : 0), 0);
}

/** Overloads by name, the best match first. Of two equal matches the later one wins. */
export class NativeTable {
  readonly #byName = new Map<string, Native[]>();

  add(native: Native): void {
    const overloads = [native, ...this.named(native.name)];
    this.#byName.set(
      native.name,
      overloads.sort((a, b) => vagueness(a) - vagueness(b)),
    );
  }

  named(name: string): readonly Native[] {
    return this.#byName.get(name) ?? [];
  }

  find(name: string, args: readonly Value[]): Native | undefined {
    return this.#byName.get(name)?.find((native) => accepts(native, args));
  }

  names(): string[] {
    return [...this.#byName.keys()];
  }

  all(): Native[] {
    return [...this.#byName.values()].flat().reverse();
  }
}
