import type { Run } from "../runtime/run.js";
import { Cell, CONSTANT } from "../runtime/values/cell.js";
import { Variables } from "../runtime/variables.js";
import type { Core } from "./core.js";
import { fromHost, Typed, within } from "./from-host.js";
import { Exporter } from "./to-host.js";
import { outward, type RhaiType, t } from "./types.js";

/** Variables that outlast a run. A script sees them, changes them, and adds those of its top level. */
export class Scope {
  /** @internal */
  variables = new Variables();
  /** @internal It may hold a function. */
  holdsCode = false;
  /** Values that no run has read yet. Converting them needs an engine, for its classes. */
  #given: Map<Cell, unknown> | undefined = undefined;
  #core: Core | undefined = undefined;
  #active: Run | undefined = undefined;

  constructor(variables?: Readonly<Record<string, unknown>>) {
    if (variables) for (const name of Object.keys(variables)) this.push(name, variables[name]);
  }

  /** @internal The variables of code that is running. */
  static within(run: Run, variables: Variables): Scope {
    const scope = new Scope();
    scope.variables = variables;
    scope.#core = run.settings as Core;
    scope.#active = run;
    return scope;
  }

  get size(): number {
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
    const cell = this.variables.find(name);
    if (!cell) return undefined;
    const given = this.#given?.get(cell);
    const untouched = this.#given?.has(cell) === true;
    if (!this.#core || (untouched && type === t.any)) return given instanceof Typed ? given.value : given;
    const read = (run: Run): unknown =>
      outward(new Exporter(run), type.codec, untouched ? fromHost(run, given) : cell.v);
    return this.#active ? read(this.#active) : this.#core.briefly(read);
  }

  /** Changes a variable, or adds it. */
  set(name: string, value: unknown): this {
    const cell = this.variables.find(name);
    if (cell && cell.flags & CONSTANT) throw new TypeError(`Cannot set '${name}': it is a constant`);
    return cell ? this.#give(cell, value) : this.push(name, value);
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
    const { names, cells } = this.variables;
    const index = names.lastIndexOf(name);
    if (index < 0) return false;
    names.splice(index, 1);
    this.#given?.delete(cells.splice(index, 1)[0]);
    return true;
  }

  /** Drops all but the first `size` variables. */
  rewind(size: number): this {
    for (const cell of this.variables.cells.slice(size)) this.#given?.delete(cell);
    this.variables.rewind(size);
    return this;
  }

  clear(): this {
    return this.rewind(0);
  }

  /** @internal Readies it for a run. */
  enter(run: Run): Variables {
    this.#core = run.settings as Core;
    const { variables } = this;
    for (const [cell, value] of this.#given ?? []) {
      try {
        cell.v = fromHost(run, value);
      } catch (error) {
        throw within(error, variables.names[variables.cells.indexOf(cell)]);
      }
      this.holdsCode ||= run.holdsCode;
    }
    this.#given = undefined;
    return variables;
  }

  #push(name: string, value: unknown, flags: number): this {
    const cell = new Cell(undefined, flags);
    this.variables.names.push(name);
    this.variables.cells.push(cell);
    return this.#give(cell, value);
  }

  #give(cell: Cell, value: unknown): this {
    if (this.#active) cell.v = fromHost(this.#active, value);
    else {
      this.#given ??= new Map();
      this.#given.set(cell, value);
    }
    return this;
  }
}
