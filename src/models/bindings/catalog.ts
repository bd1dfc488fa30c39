import { type Engine, type HostFn, Module, t } from "../../engine/index.js";
import type { ModelDefinition } from "../definitions/definition.js";
import { innermost } from "../definitions/field.js";
import { classOf, type Data, RecordValue, recordOf, sizeOf } from "../definitions/record.js";
import { blankOf, checkedData, noSuchField } from "../definitions/values.js";
import { accessFunctions } from "./access-functions.js";
import { registerCommonFunctions } from "./common-functions.js";
import { type RecordFunction, recordFunctions } from "./record-functions.js";
import { type StoreFunction, storeFunctions } from "./store-functions.js";

const RECORD = t.instance(RecordValue);

function anyValues(count: number): (typeof t.any)[] {
  return Array(count).fill(t.any);
}

function embeddedIn({ fields, methods = {} }: ModelDefinition): ModelDefinition[] {
  return [fields, ...Object.values(methods).map(({ params }) => params)]
    .flatMap((types) => Object.values(types).map(innermost))
    .flatMap((type) => (type.kind === "record" ? type.model : []));
}

function signaturesOf(functions: readonly StoreFunction[]): string[] {
  return functions.flatMap(({ names, arities }) =>
    names.flatMap((name) => arities.map((n) => `${name}/${n}`)),
  );
}

/** The models of one engine, and their functions in it. */
export class Catalog {
  readonly models = new Map<string, ModelDefinition>();
  /**
   * Many models have a `status`. The engine gets one function of that name for all records, which picks the
   * model's own here: there are far fewer to register and to choose among, and a miss can name the fields.
   */
  readonly #byRecord = new Map<string, Map<ModelDefinition, RecordFunction>>();
  readonly #storeSignatures = new Set<string>();
  readonly #inDb: Record<string, HostFn[]> = {};

  constructor(private readonly engine: Engine) {
    registerCommonFunctions(engine);
    for (const fn of accessFunctions(() => [...this.models.keys()].sort())) this.#registerStoreFunction(fn);
  }

  /** Adds models, with those that they hold. */
  add(models: readonly ModelDefinition[]): void {
    try {
      for (const model of models) this.#add(model);
    } finally {
      // A module is sealed once it is registered, so a new one takes its place.
      this.engine.registerStaticModule("db", Module.define({ functions: this.#inDb }));
    }
  }

  #add(model: ModelDefinition): void {
    const { name, positional = [] } = model;
    if (this.models.get(name) === model) return;
    if (this.models.has(name))
      throw new TypeError(`There is already a model named '${name}'. Choose another name`);
    const stored = storeFunctions(model);
    const signatures = signaturesOf(stored);
    const taken = signatures.find(
      (each, i) => this.#storeSignatures.has(each) || signatures.indexOf(each) < i,
    );
    if (taken) {
      throw new TypeError(
        `The model '${name}' needs the function ${taken.split("/")[0]}, which is taken. Choose another name or plural`,
      );
    }
    for (const held of embeddedIn(model)) this.#add(held);
    this.models.set(name, model);

    const make = (data: Data): RecordValue => recordOf(model, data);
    this.engine
      .registerType(classOf(model), {
        name,
        clone: ({ data }) => make(data),
        size: ({ data }) => sizeOf(data),
      })
      .registerFn(`new_${name}`, [], RECORD, () => make(blankOf(model)));
    if (positional.length > 0) {
      this.engine.registerFn(`new_${name}`, anyValues(positional.length), RECORD, (...args) => {
        const given = Object.fromEntries(positional.map((key, i) => [key, args[i]]));
        return make(checkedData(model, given, name, "refused"));
      });
    }
    for (const fn of stored) this.#registerStoreFunction(fn);
    for (const fn of recordFunctions(model)) this.#variantsOf(fn).set(model, fn);
  }

  #registerStoreFunction(fn: StoreFunction): void {
    for (const signature of signaturesOf([fn])) this.#storeSignatures.add(signature);
    for (const name of fn.names) {
      const overloads = fn.arities.map((arity) => [t.context, ...anyValues(arity)] as const);
      for (const params of overloads) this.engine.registerAsyncFn(name, params, t.any, fn.call);
      this.#inDb[name] = [
        ...(this.#inDb[name] ?? []),
        ...overloads.map((params) => Module.asyncFn(params, t.any, fn.call)),
      ];
    }
  }

  #variantsOf({ name, form, params, changes }: RecordFunction): Map<ModelDefinition, RecordFunction> {
    const signature = `${form} ${name}/${params.length}`;
    const known = this.#byRecord.get(signature);
    if (known) return known;
    const variants = new Map<ModelDefinition, RecordFunction>();
    this.#byRecord.set(signature, variants);
    const call = (record: RecordValue, ...args: unknown[]): unknown => {
      const own = variants.get(record.model);
      if (own) return own.apply(record, ...args);
      if (form !== "call") throw noSuchField(record.model, name);
      const owners = Array.from(variants.keys(), (model) => model.name).join(", ");
      throw new Error(`${name} is a function of ${owners}, not of ${record.model.name}`);
    };
    if (form === "getter") this.engine.registerGet(RecordValue, name, t.any, call);
    else if (form === "setter") this.engine.registerSet(RecordValue, name, t.any, call);
    else this.engine.registerFn(name, [RECORD, ...anyValues(params.length)], t.any, call, { pure: !changes });
    return variants;
  }
}
