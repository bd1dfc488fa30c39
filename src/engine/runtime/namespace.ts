import type { Environment, ScriptFunction } from "./environment.js";
import { Holder, type Root } from "./measure.js";
import { NativeTable } from "./native.js";
import type { HostType } from "./values/container.js";
import type { Value } from "./values/value.js";

/** A script function, with the environment in which it runs. */
export interface Bound {
  readonly fn: ScriptFunction;
  readonly environment: Environment;
}

/** A module, as a run sees it. */
export class Namespace extends Holder {
  /** Each is made on first use, since a host's values are converted by the engine that reads them. */
  readonly variables = new Map<string, Value | ((run: never) => Value)>();
  readonly natives = new NativeTable();
  /** Those of `natives` that need no path. */
  readonly globalNatives = new NativeTable();
  readonly children = new Map<string, Namespace>();
  /** The host's classes, by their prototypes. */
  readonly types = new Map<object, HostType>();
  /** Set for a module that was made from a script. */
  environment: Environment | undefined = undefined;

  /** A function of its script that is not private. */
  exported(name: string, arity: number, thisType?: string): Bound | undefined {
    const { environment } = this;
    const fn = environment?.functions.find(name, arity, thisType);
    return environment && fn && !fn.node.isPrivate ? { fn, environment } : undefined;
  }

  exportedNames(): string[] {
    return (this.environment?.functions.all() ?? []).flatMap(({ node }) => (node.isPrivate ? [] : node.name));
  }

  /** This module and all below it, each once. */
  family(seen = new Set<Namespace>()): Set<Namespace> {
    if (seen.has(this)) return seen;
    seen.add(this);
    for (const child of this.children.values()) child.family(seen);
    return seen;
  }

  held(): Iterable<Root> {
    const values = [...this.variables.values()].filter((value) => typeof value !== "function");
    return [...values, ...this.children.values(), this.environment];
  }
}
