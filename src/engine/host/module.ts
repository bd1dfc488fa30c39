import { Namespace } from "../runtime/namespace.js";
import type { Run } from "../runtime/run.js";
import type { Value } from "../runtime/values/value.js";
import { fromHost, within } from "./from-host.js";
import { type AsyncCallback, type Callback, type FnOptions, HostFn } from "./functions.js";
import { Registry, type TypeOptions } from "./registry.js";
import type { Class, Parameter, RhaiType } from "./types.js";

type Overloads = HostFn | readonly HostFn[];

/** A class with its options: a member of `Module.define`. */
export interface HostClass {
  /** @internal */
  addTo(module: Module): void;
}

/** A whole module, declared as one object. Functions come from `Module.fn`, and types from `Module.type`. */
export interface ModuleDefinition {
  readonly constants?: Readonly<Record<string, unknown>>;
  readonly functions?: Readonly<Record<string, Overloads>>;
  readonly types?: readonly HostClass[];
  /** Each takes an instance. */
  readonly getters?: Readonly<Record<string, Overloads>>;
  /** Each takes an instance and a value. */
  readonly setters?: Readonly<Record<string, Overloads>>;
  /** Each takes an instance and an index, and if it sets, a value. */
  readonly indexers?: readonly HostFn[];
  readonly modules?: Readonly<Record<string, Module | ModuleDefinition>>;
}

/** Constants, functions, classes and sub-modules under one name. Complete it before you hand it to an engine. */
export class Module extends Registry {
  /** @internal */
  namespace = new Namespace();

  static define(definition: ModuleDefinition): Module {
    const module = new Module();
    const {
      constants = {},
      functions = {},
      types = [],
      getters = {},
      setters = {},
      indexers = [],
      modules = {},
    } = definition;
    const each = (
      members: Readonly<Record<string, Overloads>>,
      add: (name: string, fn: HostFn) => void,
    ): void => {
      for (const [name, overloads] of Object.entries(members))
        for (const fn of [overloads].flat()) add(name, fn);
    };
    const reader = ({ params, result, callback, options, waits }: HostFn): HostFn =>
      new HostFn(params, result, callback, { ...options, pure: true }, waits);
    for (const [name, value] of Object.entries(constants)) module.setVar(name, value);
    for (const type of types) type.addTo(module);
    each(functions, (name, fn) => module.add(name, fn));
    each(getters, (name, fn) => module.add(`get$${name}`, reader(fn), true));
    each(setters, (name, fn) => module.add(`set$${name}`, fn, true));
    for (const fn of indexers) {
      const sets = fn.params.filter((param) => !("role" in param && param.role === "context")).length > 2;
      module.add(sets ? "index$set$" : "index$get$", sets ? fn : reader(fn), true);
    }
    for (const [name, child] of Object.entries(modules)) {
      module.setSubModule(name, child instanceof Module ? child : Module.define(child));
    }
    return module;
  }

  static fn<const P extends readonly Parameter[], R extends RhaiType>(
    params: P,
    result: R,
    callback: Callback<P, R>,
    options: FnOptions = {},
  ): HostFn {
    return new HostFn(params, result, callback, options, false);
  }

  static asyncFn<const P extends readonly Parameter[], R extends RhaiType>(
    params: P,
    result: R,
    callback: AsyncCallback<P, R>,
    options: FnOptions = {},
  ): HostFn {
    return new HostFn(params, result, callback, options, true);
  }

  static type<T extends object>(type: Class<T>, options: TypeOptions<T> = {}): HostClass {
    return { addTo: (module) => module.registerType(type, options) };
  }

  /** Adds a constant. */
  setVar(name: string, value: unknown): this {
    let converted: { readonly value: Value } | undefined;
    this.namespace.variables.set(name, (run: Run) => {
      try {
        converted ??= { value: fromHost(run, value) };
      } catch (error) {
        throw within(error, name);
      }
      return converted.value;
    });
    return this;
  }

  setSubModule(name: string, module: Module): this {
    this.namespace.children.set(name, module.namespace);
    return this;
  }
}
