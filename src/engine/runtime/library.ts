import type { Namespace } from "./namespace.js";
import { type Native, NativeTable, vagueness } from "./native.js";

export interface StandardLibrary {
  named(name: string): readonly Native[];
  names(): string[];
}

/** The functions that one engine offers to every script. */
export class Library {
  readonly host = new NativeTable();
  /** Modules whose content needs no path, the latest first. */
  readonly globalModules: Namespace[] = [];
  /** Modules that need no `import`, by their path. */
  readonly staticModules = new Map<string, Namespace>();
  readonly #merged = new Map<string, readonly Native[]>();

  constructor(private readonly standard: StandardLibrary | undefined) {}

  /** Call this after any change. */
  changed(): void {
    this.#merged.clear();
  }

  /** The overloads of a name, the best match first. */
  named(name: string): readonly Native[] {
    let overloads = this.#merged.get(name);
    if (overloads) return overloads;
    overloads = [
      ...this.#tables().flatMap((table) => table.named(name)),
      ...(this.standard?.named(name) ?? []),
    ].sort((a, b) => vagueness(a) - vagueness(b));
    // Scripts make up names at run time, so misses are not remembered.
    if (overloads.length > 0) this.#merged.set(name, overloads);
    return overloads;
  }

  names(): string[] {
    return [...this.#tables().flatMap((table) => table.names()), ...(this.standard?.names() ?? [])];
  }

  /** Everything that the host registered, under a path or not. */
  hostNatives(): Native[] {
    const qualified = [...this.staticModules.values()].flatMap((module) => [...module.family()]);
    return [...this.#tables(), ...qualified.map(({ natives }) => natives)].flatMap((table) => table.all());
  }

  #tables(): NativeTable[] {
    const exposed = [...this.staticModules.values()].flatMap((module) => [...module.family()]);
    return [
      this.host,
      ...this.globalModules.map(({ natives }) => natives),
      ...exposed.map(({ globalNatives }) => globalNatives),
    ];
  }
}
