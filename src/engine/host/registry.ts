import type { Namespace } from "../runtime/namespace.js";
import type { Native } from "../runtime/native.js";
import type { HostType } from "../runtime/values/container.js";
import { type AsyncCallback, type Callback, type FnOptions, HostFn, validateFunction } from "./functions.js";
import { guarded } from "./host-code.js";
import { iteratorOf } from "./iterators.js";
import { nativeOf } from "./natives.js";
import { type Class, type InOf, type OutOf, type Parameter, type RhaiType, t } from "./types.js";
import { validateTypeOptions } from "./validation.js";

export interface TypeOptions<T> {
  /** What `type_of` says. By default it is the name of the class. */
  readonly name?: string;
  /** Gives it value semantics: changing a copy leaves the original alone. Without it, all copies are one object. */
  readonly clone?: (instance: T) => T;
  /** Its printed form. By default that is its name. */
  readonly display?: (instance: T) => string;
  /** Its form in `debug` and inside arrays and maps. By default that is its printed form. */
  readonly debug?: (instance: T) => string;
  /** Lets `for` loop over it. */
  readonly iterate?: (instance: T) => Iterable<unknown>;
  /** The bytes that an instance holds, which count towards the memory limit. */
  readonly size?: (instance: T) => number;
}

const READER: FnOptions = { pure: true, global: true };
const WRITER: FnOptions = { global: true };

/** What an engine and a module have in common: the host gives both its functions and its classes. */
export abstract class Registry {
  /** @internal */
  abstract readonly namespace: Namespace;

  /** @internal Called before each change. */
  protected abstract changing(): void;

  /** @internal */
  add(name: string, definition: HostFn, global = false): this {
    validateFunction(name, definition);
    return this.#add(nativeOf(name, definition), global || definition.options.global === true);
  }

  /** Adds a function, a method or an operator. One name may have many, told apart by their parameters. */
  registerFn<const P extends readonly Parameter[], R extends RhaiType>(
    name: string,
    params: P,
    result: R,
    callback: Callback<P, R>,
    options: FnOptions = {},
  ): this {
    return this.add(name, new HostFn(params, result, callback, options, false));
  }

  /** Adds a function that scripts call like any other, and that the async methods of the engine wait for. */
  registerAsyncFn<const P extends readonly Parameter[], R extends RhaiType>(
    name: string,
    params: P,
    result: R,
    callback: AsyncCallback<P, R>,
    options: FnOptions = {},
  ): this {
    return this.add(name, new HostFn(params, result, callback, options, true));
  }

  /** Lets scripts hold instances of a class. They reach nothing of one but what is registered for it. */
  registerType<T extends object>(type: Class<T>, options: TypeOptions<T> = {}): this {
    const self = t.instance(type);
    validateTypeOptions(options);
    const { name = type.name, clone, size, display, debug, iterate } = options;
    this.changing();
    this.namespace.types.set(type.prototype, {
      name,
      clone: clone && guarded(clone),
      size: size && guarded(size),
    } as HostType);
    if (display) this.registerFn("to_string", [self], t.string, display, READER);
    if (debug) this.registerFn("to_debug", [self], t.string, debug, READER);
    if (iterate) this.registerIterator(type, t.any, iterate);
    return this;
  }

  /** `instance.name` */
  registerGet<T extends object, R extends RhaiType>(
    type: Class<T>,
    name: string,
    result: R,
    get: (instance: T) => NoInfer<InOf<R>>,
  ): this {
    return this.add(`get$${name}`, new HostFn([t.instance(type)], result, get, READER, false));
  }

  registerAsyncGet<T extends object, R extends RhaiType>(
    type: Class<T>,
    name: string,
    result: R,
    get: (instance: T) => NoInfer<PromiseLike<InOf<R>>>,
  ): this {
    return this.add(`get$${name}`, new HostFn([t.instance(type)], result, get, READER, true));
  }

  /** `instance.name = value` */
  registerSet<T extends object, V extends RhaiType>(
    type: Class<T>,
    name: string,
    value: V,
    set: (instance: T, value: OutOf<V>) => unknown,
  ): this {
    return this.add(`set$${name}`, new HostFn([t.instance(type), value], t.unit, set, WRITER, false));
  }

  registerGetSet<T extends object, V extends RhaiType>(
    type: Class<T>,
    name: string,
    value: V,
    get: (instance: T) => NoInfer<InOf<V>>,
    set: (instance: T, value: OutOf<V>) => unknown,
  ): this {
    return this.registerGet(type, name, value, get).registerSet(type, name, value, set);
  }

  /** `instance[index]`. With a string index it also answers for the properties that have no getter. */
  registerIndexerGet<T extends object, I extends RhaiType, R extends RhaiType>(
    type: Class<T>,
    index: I,
    result: R,
    get: (instance: T, index: OutOf<I>) => NoInfer<InOf<R>>,
  ): this {
    return this.add("index$get$", new HostFn([t.instance(type), index], result, get, READER, false));
  }

  /** `instance[index] = value` */
  registerIndexerSet<T extends object, I extends RhaiType, V extends RhaiType>(
    type: Class<T>,
    index: I,
    value: V,
    set: (instance: T, index: OutOf<I>, value: OutOf<V>) => unknown,
  ): this {
    return this.add("index$set$", new HostFn([t.instance(type), index, value], t.unit, set, WRITER, false));
  }

  /** `for item in instance` */
  registerIterator<T extends object, R extends RhaiType>(
    type: Class<T>,
    item: R,
    iterate: (instance: T) => NoInfer<Iterable<InOf<R>>>,
  ): this {
    return this.#add(iteratorOf(type, item, iterate), true);
  }

  #add(native: Native, global: boolean): this {
    this.changing();
    this.namespace.natives.add(native);
    if (global) this.namespace.globalNatives.add(native);
    return this;
  }
}
