import { Namespace } from "../runtime/namespace.js";
import type { Run, Settings } from "../runtime/run.js";
import type { Value } from "../runtime/values/value.js";
import { describe, fromHost, within } from "./from-host.js";
import { type AsyncCallback, type Callback, type FnOptions, HostFn, roleOf } from "./functions.js";
import { callHook } from "./host-code.js";
import { Registry, type TypeOptions } from "./registry.js";
import type { Class, Parameter, RhaiType } from "./types.js";
import { refuseUnknown, validateName } from "./validation.js";
import { noteObjectConstant } from "./waiting.js";

const PARTS = ["constants", "functions", "types", "getters", "setters", "indexers", "modules"];

type Overloads = HostFn | readonly HostFn[];

/** A class with its options: a member of `Module.define`. */
export class HostClass {
  /** The published declarations show no other member, and any object would pass for an empty class. */
  declare private readonly brand: never;

  /** @internal */
  constructor(/** @internal */ readonly addTo: (module: Module) => void) {}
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

/** A getter changes nothing. What is no `HostFn` is left for `add` to refuse. */
function reader(fn: HostFn): HostFn {
  if (!(fn instanceof HostFn)) return fn;
  return new HostFn(fn.params, fn.result, fn.callback, { ...fn.options, pure: true }, fn.waits);
}

/** Constants, functions, classes and sub-modules under one name. Complete it before you hand it to an engine. */
export class Module extends Registry {
  /** @internal */
  namespace = new Namespace();

  static define(definition: ModuleDefinition): Module {
    for (const member of Object.keys(definition)) refuseUnknown("part of a module", member, PARTS);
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
    for (const [name, value] of Object.entries(constants)) module.setVar(name, value);
    for (const type of types) {
      if (!(type instanceof HostClass)) throw new TypeError("A module's types must be made by Module.type");
      type.addTo(module);
    }
    each(functions, (name, fn) => module.add(name, fn));
    each(getters, (name, fn) => module.add(`get$${name}`, reader(fn), true));
    each(setters, (name, fn) => module.add(`set$${name}`, fn, true));
    for (const fn of indexers) {
      const sets =
        fn instanceof HostFn && fn.params.filter((param) => roleOf(param) !== "context").length > 2;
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
    return new HostClass((module) => module.registerType(type, options));
  }

  /** Adds a constant. Its value is converted when a script first reads it. */
  setVar(name: string, value: unknown): this {
    validateName(name, "a constant");
    this.changing();
    // Engines differ in their classes and in the width of their integers.
    const converted = new WeakMap<Settings, Value>();
    this.namespace.variables.set(name, (run: Run) => {
      try {
        if (!converted.has(run.settings)) converted.set(run.settings, fromHost(run, value));
      } catch (error) {
        throw within(error, name);
      }
      return converted.get(run.settings);
    });
    if (Object(value) === value) noteObjectConstant(this.namespace, name);
    return this;
  }

  /** Adds a constant that each run has its own of: `read` is given the run's `tag` whenever a script reads it. */
  setRunVar(name: string, read: (tag: unknown) => unknown): this {
    validateName(name, "a constant");
    if (typeof read !== "function") throw new TypeError(`The constant '${name}' needs a function of the tag`);
    this.changing();
    this.namespace.variables.set(name, (run: Run) => {
      const value = callHook(run, () => read(run.tag));
      try {
        return fromHost(run, value);
      } catch (error) {
        throw within(error, name);
      }
    });
    noteObjectConstant(this.namespace, name);
    return this;
  }

  setSubModule(name: string, module: Module): this {
    validateName(name, "a module");
    this.changing();
    this.namespace.children.set(name, namespaceOf(module));
    return this;
  }

  /** @internal */
  protected changing(): void {
    if (sealed.has(this.namespace))
      throw new TypeError("This module is registered with an engine, and can no longer be changed");
  }
}

/** Code is compiled against what an engine's modules hold, and would not see a change. */
const sealed = new WeakSet<Namespace>();

function namespaceOf(module: Module): Namespace {
  if (module instanceof Module) return module.namespace;
  throw new TypeError(`Expecting a Module, such as Module.define makes, not ${describe(module)}`);
}

/** @internal The content of a module that is to be part of an engine. */
export function seal(module: Module): Namespace {
  for (const member of namespaceOf(module).family()) sealed.add(member);
  return module.namespace;
}
