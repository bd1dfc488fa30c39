import type { Run } from "../runtime/run.js";
import { Cell, CONSTANT } from "../runtime/values/cell.js";
import type { Value } from "../runtime/values/value.js";
import { Variables } from "../runtime/variables.js";
import { codecOf, outward } from "./codec.js";
import type { Core } from "./core.js";
import type { Engine } from "./engine.js";
import { describe, fromHost, isPlain, Typed, within } from "./from-host.js";
import { Exporter } from "./to-host.js";
import { type RhaiType, t } from "./types.js";

/** Variables that outlast a run. A script sees them, changes them, and adds those of its top level. */
export class Scope {
  /** @internal */
  variables = new Variables();
  /** It may hold a function. */
  #holdsCode = false;
  /** Converting needs an engine, for its classes. Until one has used the scope, the values wait here. */
  #given: unknown[] | undefined = [];
  #engine: Engine | undefined = undefined;
  /** Set when it shows the variables of code that is running. */
  #run: Run | undefined = undefined;

  constructor(variables?: Readonly<Record<string, unknown>>) {
    if (variables === undefined) return;
    if (!isPlain(variables))
      throw new TypeError(`A scope is made from a plain object, not ${describe(variables)}`);
    for (const name of Object.keys(variables)) this.push(name, variables[name]);
  }

  /** @internal The variables of code that is running. */
  static within(run: Run, variables: Variables): Scope {
    const scope = new Scope();
    scope.variables = variables;
    scope.#given = undefined;
    scope.#run = run;
    return scope;
  }

  /** How many variables it has, shadowed ones included: a mark to `rewind` to. */
  get size(): number {
    this.#protect();
    return this.variables.length;
  }

  /** In the order in which they were added. */
  names(): string[] {
    return [...new Set(this.variables.names)];
  }

  has(name: string): boolean {
    return this.variables.find(name) !== undefined;
  }

  isConstant(name: string): boolean {
    return ((this.variables.find(name)?.flags ?? 0) & CONSTANT) !== 0;
  }

  /** The value of a variable, or `undefined` if there is none. With a type, a value of another is an error. */
  get(name: string): unknown;
  get<T>(name: string, type: RhaiType<T, unknown>): T | undefined;
  get(name: string, type: RhaiType = t.any): unknown {
    const codec = codecOf(type, "The type of a variable");
    const index = this.variables.names.lastIndexOf(name);
    if (index < 0) return undefined;
    if (!this.#given)
      return this.#withRun((run) => outward(new Exporter(run), codec, this.variables.cells[index].v));
    const given = this.#given[index];
    return given instanceof Typed ? given.value : given;
  }

  /** Changes a variable, or adds it. */
  set(name: string, value: unknown): this {
    const index = this.variables.names.lastIndexOf(name);
    if (index < 0) return this.push(name, value);
    const cell = this.variables.cells[index];
    if (cell.flags & CONSTANT) throw new TypeError(`Cannot set '${name}': it is a constant`);
    if (this.#given) this.#given[index] = value;
    else cell.v = this.#withRun((run) => this.#convert(run, name, value));
    return this;
  }

  /** Adds a variable, which shadows any other of its name. */
  push(name: string, value: unknown): this {
    return this.#push(name, value, 0);
  }

  /** Adds a variable that scripts cannot change. */
  pushConstant(name: string, value: unknown): this {
    return this.#push(name, value, CONSTANT);
  }

  /** Removes the latest variable of this name. */
  remove(name: string): boolean {
    const { variables } = this;
    const index = variables.names.lastIndexOf(name);
    if (index < 0) return false;
    for (const list of [variables.names, variables.cells, this.#given]) list?.splice(index, 1);
    if (index < variables.floor) variables.floor--;
    return true;
  }

  /** Drops all but the first `size` variables. */
  rewind(size: number): this {
    if (!Number.isInteger(size) || size < 0)
      throw new TypeError(`Cannot rewind a scope to ${describe(size)}`);
    this.#given?.splice(size);
    this.variables.rewind(size);
    this.variables.floor = Math.min(this.variables.floor, size);
    return this;
  }

  clear(): this {
    return this.rewind(0);
  }

  /** @internal Readies it for a run, which may leave a function in it if it `makesCode`. */
  enter(run: Run, makesCode: boolean): Variables {
    const { variables } = this;
    const given = this.#given;
    if (given) {
      for (let i = 0; i < given.length; i++)
        variables.cells[i].v = this.#convert(run, variables.names[i], given[i]);
      this.#given = undefined;
    }
    this.#engine = (run.settings as Core).engine;
    run.holdsCode ||= this.#holdsCode;
    this.#holdsCode ||= makesCode;
    return variables;
  }

  #push(name: string, value: unknown, flags: number): this {
    if (typeof name !== "string") throw new TypeError(`A variable's name cannot be ${describe(name)}`);
    this.#given?.push(value);
    const converted = this.#given ? undefined : this.#withRun((run) => this.#convert(run, name, value));
    this.variables.names.push(name);
    this.variables.cells.push(new Cell(converted, flags));
    this.#protect();
    return this;
  }

  /**
   * A script's `let` takes the place of one from an earlier run, so that a scope does not grow with every run.
   * It only shadows the variables that the host has added or may want to rewind to.
   */
  #protect(): void {
    if (!this.#run) this.variables.floor = this.variables.length;
  }

  #convert(run: Run, name: string, value: unknown): Value {
    try {
      const converted = fromHost(run, value);
      this.#holdsCode ||= run.holdsCode;
      return converted;
    } catch (error) {
      throw within(error, name);
    }
  }

  #withRun<T>(work: (run: Run) => T): T {
    const run = this.#run;
    if (!run) return (this.#engine as Engine).core.briefly(work);
    try {
      return work(run);
    } catch (error) {
      throw (run.settings as Core).errorOf(run, error);
    }
  }
}
