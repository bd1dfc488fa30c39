import { type Bounds, boundsOf } from "../analysis/bounds.js";
import { literalValue } from "../analysis/literals.js";
import type { Binding } from "../analysis/names.js";
import { ANY, isBulky, loosen, may, NEVER, type Type } from "../analysis/types.js";
import { checkDefinition, declare, lookUpEach, refusal, tooManyVariables } from "../runtime/names.js";
import { Cell, CONSTANT, UNREADABLE } from "../runtime/values/cell.js";
import { INT, SHORT } from "../runtime/values/kinds.js";
import type { Offset } from "../syntax/source.js";
import type { This, Variable } from "../syntax/tree.js";
import type { Code } from "./code.js";
import type { Emitter } from "./emitter.js";
import type { Pin } from "./frame.js";
import { boxed, coerce, constant, type Lender, type Operand, owned, sharing, unboxed } from "./operand.js";

/** Somewhere that generated code can store a value of one type. */
export interface Slot {
  readonly type: Type;
  read(): Operand;
  /** The statement that stores an owned value. */
  write(value: Operand): Code;
  /** The cell that it is, if a callee may be given that cell. */
  readonly cell?: Code;
}

/** What a pin gets of a value. A short string needs none, and storing a new one costs the garbage collector a note. */
export function pinned(e: Emitter, code: Code, type: Type): Code {
  return may(type, SHORT) ? e.js`typeof ${code}==="string"?0:${code}` : code;
}

export function localSlot(e: Emitter, code: Code, type: Type, pin?: Pin): Slot {
  return {
    type,
    read: () => ({ code, type, owned: false, live: true }),
    write: (value) =>
      pin && may(type, SHORT) && may(value.type, SHORT)
        ? e.js`${code}=${coerce(e, value, type)},${pin.prefix}${pinned(e, code, type)};`
        : e.js`${code}=${pin?.prefix ?? []}${coerce(e, value, type)};`,
  };
}

/** A variable, or `this`: where every chain of indexes and properties starts. */
export class Root {
  /** Its value, for a constant that is known. */
  known: Operand["known"] = undefined;
  /** They are those of its first value, so they hold only while nothing changes it. */
  bounds: Bounds | undefined = undefined;
  pin: Pin | undefined = undefined;
  /** It is a parameter or a loop's item, and holds a value that it does not own unless it changes it. */
  borrows = false;
  /** Its value outlives the script's last read. */
  kept = false;
  readonly lender: Lender;

  constructor(
    private readonly e: Emitter,
    /** Absent for one that is found by name. */
    readonly key: Binding | "this" | undefined,
    readonly name: string,
    readonly code: Code,
    /** Its code is a `Cell`, whose flags say at run time whether it is there, constant or locked. */
    readonly isCell: boolean,
  ) {
    this.lender = this.reachable ? e.cells : { writes: 0 };
  }

  /** Other code may reach it. */
  get reachable(): boolean {
    return this.isCell && this.key !== "this";
  }

  get type(): Type {
    return this.key === undefined ? ANY : (this.e.instance.types.get(this.key) ?? NEVER);
  }

  /** Whether it is a constant: known now, or an expression that is `CONSTANT` or 0. */
  get constant(): boolean | Code {
    return this.isCell ? this.e.js`(${this.code}.flags&${CONSTANT})` : (this.key as Binding).constant;
  }

  /** Fails if its cell has any of these flags. */
  check(flags: number, at: Offset): void {
    const { e, code } = this;
    const isBound = this.key === "this" && e.instance.convention === "direct" && e.instance.self;
    const possible = isBound ? flags & CONSTANT : flags;
    if (this.isCell && possible)
      e.emit`if(${code}.flags&${possible}){p=${at};throw ${refusal}(${code},${this.name})}`;
  }

  /** Notes a change that leaves it holding a value of `type`. */
  change(type: Type): void {
    const { key } = this;
    const { instance } = this.e;
    this.lender.writes++;
    if (key === undefined) return;
    instance.written.add(key);
    if (this.bounds) instance.stale = true;
    const grown = instance.grown(this.type, type);
    if (grown === this.type) return;
    instance.types.set(key, grown);
    instance.stale = true;
  }

  slot(): Slot {
    const { e, code, type } = this;
    if (!this.isCell) return localSlot(e, code, type, this.pin);
    const cell = this.pin ? e.js`(${this.pin.prefix}${code})` : code;
    return {
      type,
      read: () => ({ code: unboxed(e, e.js`${code}.v`, type), type, owned: false, live: true }),
      write: (value) => e.js`${cell}.v=${boxed(e, value)};`,
      cell: this.key === "this" ? cell : undefined,
    };
  }

  /** Its value, with no check. */
  peek(): Operand {
    const { e, key } = this;
    const literal =
      typeof key === "object" &&
      this.isCell &&
      e.settings.optimization !== "none" &&
      !e.names.open &&
      key.literal;
    if (literal) return constant(e, literalValue(literal, e.instance.fn.context.floats));
    const value = { ...this.slot().read(), lender: this.lender };
    return this.isCell ? { ...value, code: e.save(value.code), live: false } : value;
  }
}

export function bindingOf(e: Emitter, variable: Variable): Binding {
  return e.names.bindings.get(variable) as Binding;
}

export function rootByName(e: Emitter, name: string, at: Offset): Root {
  e.at(at);
  return new Root(e, undefined, name, e.save(e.js`${lookUpEach}(R,d,V,${name})`), true);
}

export function rootOf(e: Emitter, node: Variable | This): Root {
  if (node.kind === "this") return e.roots.get("this") as Root;
  return e.instance.byName ? rootByName(e, node.name, node.at) : (e.roots.get(bindingOf(e, node)) as Root);
}

/** `x` */
export function emitVariable(e: Emitter, node: Variable | This, isLast = false): Operand {
  return readRoot(e, rootOf(e, node), node, isLast);
}

export function readRoot(e: Emitter, root: Root, node: Variable | This, isLast = false): Operand {
  root.check(UNREADABLE, node.at);
  const value = root.peek();
  if (root.isCell) return value;
  const { bounds, known } = root;
  // V8 divides by a number in the code far faster than by a variable, whose value it may not see.
  if (bounds)
    return {
      ...value,
      code: bounds[0] === bounds[1] ? e.js`${bounds[0] + 0}` : value.code,
      bounds,
      known,
      live: false,
    };
  if (known) return { ...value, known, live: false };
  const owns = !root.borrows || e.instance.written.has(root.key as Binding);
  if (root.kept || !(isLast || e.names.lastReads.has(node as Variable))) return value;
  if (owns) return { ...value, owned: true };
  const { instance } = e;
  const isParameter =
    instance.convention === "direct" &&
    instance.fn.node.params.some((param) => bindingOf(e, param) === root.key);
  const claim = (): void => {
    instance.written.add(root.key as Binding);
    instance.stale = true;
  };
  return isParameter ? { ...value, claim } : value;
}

/** Keeps a value findable to the end of the block, if anything in the block allocates. */
export function pinInBlock(e: Emitter, code: Code | undefined, when: () => boolean = () => true): Pin {
  const pin = e.pin(code);
  const { growth } = e;
  e.leaving.push(() => pin.settle(e.growth !== growth && when()));
  return pin;
}

export interface Declaration {
  /** The value is only lent, as to a parameter. */
  readonly borrowed?: boolean;
  /** A lent value has been made the variable's own already, if the variable changes it. */
  readonly prepared?: boolean;
  /** The local to use, where the variable must outlive the scope that computes its value. */
  readonly local?: Code;
  readonly kept?: boolean;
}

/** Brings a variable into scope to the end of the block. */
export function declareVariable(e: Emitter, variable: Variable, value: Operand, how: Declaration = {}): Root {
  const { instance } = e;
  const binding = bindingOf(e, variable);
  const code = how.local ?? e.local();
  const inCell = instance.byName || binding.captured;
  const root = new Root(e, instance.byName ? undefined : binding, variable.name, code, inCell);
  e.roots.set(binding, root);
  // A closure of a later run may store anything in a variable that is kept.
  const given = inCell && how.kept ? ANY : binding.assigned ? loosen(value.type) : value.type;
  const type = instance.grown(root.type, given);
  instance.types.set(binding, type);
  root.kept = how.kept === true;
  if (inCell) {
    e.emit`${code}=new ${Cell}(${boxed(e, owned(e, value))},${binding.constant ? CONSTANT : 0});`;
    if (instance.byName) e.emit`p=${variable.at};${declare}(R,V,${variable.name},${code},${e.blockStart});`;
    else pinInBlock(e, code);
  } else {
    root.borrows = how.borrowed === true;
    const held = coerce(e, root.borrows ? value : owned(e, value), type);
    if (held !== code) e.emit`${code}=${held};`;
    const changes = (): boolean => instance.written.has(binding);
    if (root.borrows && !how.prepared) {
      const fill = e.reserve();
      e.leaving.push(() => changes() && fill(sharing(e, { code, type, owned: false })));
    }
    if (isBulky(type)) root.pin = pinInBlock(e, pinned(e, code, type), () => !root.borrows || changes());
    if (type.kinds === INT && !binding.assigned && !changes()) root.bounds = boundsOf(value);
    if (binding.constant && e.unit.settings.optimization !== "none") root.known = value.known;
  }
  if (isBulky(root.type)) e.clearLater(code);
  e.variableCount++;
  e.leaving.push(() => e.variableCount--);
  if (e.variableCount > e.settings.limits.variables) e.emit`p=${variable.at};throw ${tooManyVariables}(R);`;
  return root;
}

/** Lets the host refuse a `let` or a `const`. */
export function askHost(e: Emitter, { name, at }: Variable, constant: boolean): void {
  if (e.settings.mayDefine) e.emit`p=${at};${checkDefinition}(R,d,V,${name},${constant});`;
}
