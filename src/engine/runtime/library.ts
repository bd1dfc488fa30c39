import { Namespace } from "./namespace.js";
import { type Native, type NativeTable, vagueness } from "./native.js";

export interface StandardLibrary {
  named(name: string): readonly Native[];
  names(): string[];
}

/** The functions that one engine offers to every script. */
export class Library {
  /** Modules whose content needs no path, the latest first. */
  readonly globalModules: Namespace[] = [];
  /** Modules that need no `import`, by their path. */
  readonly staticModules = new Map<string, Namespace>();
  readonly #merged = new Map<string, readonly Native[]>();
  #names: ReadonlySet<string> | undefined = undefined;

  constructor(
    private readonly host: Namespace,
    private readonly standard: StandardLibrary,
  ) {}

  /** Call this after any change. */
  changed(): void {
    this.#merged.clear();
    this.#names = undefined;
  }

  /** The overloads of a name, the best match first. */
  named(name: string): readonly Native[] {
    let overloads = this.#merged.get(name);
    if (overloads) return overloads;
    overloads = [...this.#tables().flatMap((table) => table.named(name)), ...this.standard.named(name)].sort(
      (a, b) => vagueness(a) - vagueness(b),
    );
    // Scripts make up names at run time, so misses are not remembered.
    if (overloads.length > 0) this.#merged.set(name, overloads);
    return overloads;
  }

  /** Unlike `named` it is quick for a miss, so it suits a name that is likely to be a script's data. */
  has(name: string): boolean {
    this.#names ??= new Set(this.names());
    return this.#names.has(name);
  }

  names(): string[] {
    return [...this.#tables().flatMap((table) => table.names()), ...this.standard.names()];
  }

  /** The names that a script can write in a call, those of static modules with their paths. */
  callableNames(): string[] {
    const qualified = (path: string, module: Namespace, above: readonly Namespace[]): string[] => [
      ...[...module.natives.names(), ...module.exportedNames()].map((name) => `${path}::${name}`),
      ...[...module.children]
        .filter(([, child]) => !above.includes(child))
        .flatMap(([name, child]) => qualified(`${path}::${name}`, child, [...above, child])),
    ];
    const all = [
      ...this.names(),
      ...this.globalModules.flatMap((module) => module.exportedNames()),
      ...[...this.staticModules].flatMap(([path, module]) => qualified(path, module, [])),
    ];
    return [...new Set(all)].filter((name) => /^[\w:]+$/.test(name)).sort();
  }

  /** Puts a static module at a path, making the modules above it. */
  mount(path: readonly string[], module: Namespace): void {
    let members = this.staticModules;
    for (const name of path.slice(0, -1)) {
      // The module that is there may serve other engines too.
      const there = members.get(name);
      const parent = Object.assign(new Namespace(), there, { children: new Map(there?.children) });
      members.set(name, parent);
      members = parent.children;
    }
    members.set(path[path.length - 1], module);
  }

  /** Every module of the host's, in the order in which they are searched. */
  modules(): Namespace[] {
    return [this.host, ...this.globalModules, ...this.#static()];
  }

  /** Everything that the host registered, under a path or not. */
  hostNatives(): Native[] {
    return this.modules().flatMap(({ natives }) => natives.all());
  }

  #static(): Namespace[] {
    return [...this.staticModules.values()].flatMap((module) => [...module.family()]);
  }

  #tables(): NativeTable[] {
    const whole = [this.host, ...this.globalModules].map(({ natives }) => natives);
    return [...whole, ...this.#static().map(({ globalNatives }) => globalNatives)];
  }
}
