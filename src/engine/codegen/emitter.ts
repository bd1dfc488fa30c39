import type { Binding, Names } from "../analysis/names.js";
import { join, may, NEVER, type Type } from "../analysis/types.js";
import type { Settings } from "../runtime/run.js";
import { checkSizes } from "../runtime/sizes.js";
import { BULKY, SHORT } from "../runtime/values/kinds.js";
import type { Offset, Source } from "../syntax/source.js";
import type { Node } from "../syntax/tree.js";
import { type Code, joined } from "./code.js";
import { Frame } from "./frame.js";
import type { Instance } from "./instance.js";
import { emitNode } from "./nodes.js";
import { coerce, type Lender, type Operand, owned } from "./operand.js";
import type { Unit } from "./unit.js";
import type { Root } from "./variables.js";

/** The result of several branches. They agree on how it is held once all their types are known. */
export class Merge {
  readonly #code: Code;
  readonly #arms: [fill: (code: Code) => void, operand: Operand][] = [];

  constructor(private readonly e: Emitter) {
    this.#code = e.local();
  }

  add(operand: Operand): void {
    if (operand.type === NEVER) return;
    const value = owned(this.e, operand);
    this.#arms.push([this.e.reserve(), value]);
  }

  /** The type of the result may be widened to `least`. */
  finish(least: Type = NEVER): Operand {
    const { e } = this;
    const type = this.#arms.reduce((all, [, { type }]) => join(all, type), least);
    for (const [fill, operand] of this.#arms) fill(e.js`${this.#code}=${coerce(e, operand, type)};`);
    if (may(type, BULKY)) e.clearLater(this.#code);
    return { code: this.#code, type, owned: true };
  }
}

export interface LoopContext {
  readonly exit: Code;
  readonly next: Code;
  readonly result: Merge | undefined;
  jumps: boolean;
}

/** The body of a `try`, which an error leaves by `label`, or its handler, which has no label. */
export interface TryContext {
  readonly fault: Code;
  readonly label: Code | undefined;
  readonly outer: TryContext | undefined;
}

/** One branch of an `if … else if …`: taken when all its tests pass. */
export interface Branch {
  readonly tests: readonly Code[];
  emit(): void;
}

/**
 * One pass over one instance of a function. It infers types as it emits, and its code is thrown away
 * if it learns something that earlier code did not allow for.
 *
 * Generated code has these names: `R` the run, `d` the call level, `X` the closure or the scope, `T` the cell
 * of `this`, `V` the variables by name, `p` the place that an error would point at, `S` the stack of roots.
 */
export class Emitter extends Frame {
  readonly source: Source;
  readonly names: Names;
  readonly settings: Settings;
  readonly roots = new Map<Binding | "this", Root>();
  /** Stands for all the variables that other code can reach. */
  readonly cells: Lender = { writes: 0 };
  readonly exit: Code;
  readonly result: Merge;
  loop: LoopContext | undefined = undefined;
  trying: TryContext | undefined = undefined;
  /** What the block being emitted does as it ends. */
  leaving: (() => void)[] = [];
  /** How many variables its `V` had when the block began. */
  blockStart: Code;
  variableCount = 0;
  /** The operations emitted since the loop or the function began. */
  cost = 1;
  /** Counts of the code emitted so far that allocates at all, that may allocate much, and that does so in a call. */
  growth = 0;
  bulk = 0;
  deep = 0;
  /** Counts of the calls emitted so far to any script code, and to code that may reach captured variables. */
  calls = 0;
  callsOut = 0;
  /** The loops emitted so far. */
  loops = 0;
  pauses = false;
  throws = false;

  constructor(
    readonly unit: Unit,
    readonly instance: Instance,
  ) {
    super(unit.constants.js);
    this.source = instance.fn.source;
    this.names = instance.fn.names;
    this.settings = unit.settings;
    this.exit = this.label();
    this.result = new Merge(this);
    this.blockStart = this.js`0`;
  }

  value(node: Node): Operand {
    return emitNode(this, node, true);
  }

  /** Emits a node whose value nobody wants. */
  statement(node: Node): void {
    this.scoped(() => emitNode(this, node, false));
  }

  /** What follows may fail, and would point here. */
  at(offset: Offset): void {
    this.emit`p=${offset};`;
  }

  /** Whether a variable's change must be complete even when an error follows, as somebody could still look. */
  get watched(): boolean {
    return this.trying !== undefined || this.instance.keeps;
  }

  /** Whether a call may be answered by a function that was not in sight when it was compiled. */
  get open(): boolean {
    const { fn, convention } = this.instance;
    return fn.context.open || convention === "in scope" || this.unit.open;
  }

  /** Notes that the code just emitted may allocate any amount. */
  allocates(): void {
    this.growth++;
    this.bulk++;
  }

  /** Notes that the code just emitted may run any script code. */
  runsAnything(): void {
    this.allocates();
    this.deep++;
    this.calls++;
    this.callsOut++;
    this.cells.writes++;
  }

  /** In an async run, waits for `local` if it holds a promise. */
  wait(local: Code): void {
    if (this.unit.mode === "sync") return;
    this.pauses = true;
    this.emit`if(${local} instanceof Promise)${local}=yield ${local};`;
  }

  /** Code for the value of a call that may give a promise. It must be used exactly once. */
  awaited(call: Code): Code {
    if (this.unit.mode === "sync") return call;
    const local = this.save(call);
    this.wait(local);
    return local;
  }

  /** The checkpoint of a loop or a call. */
  checkpoint(cost: number, at: Offset, mayPause: boolean): Code {
    const pausing = mayPause && this.unit.mode === "abortable";
    this.pauses ||= pausing;
    const tick = pausing ? this.js`const x=R.tickOrPause();if(x)yield x` : this.js`\`\${R}\``;
    return this.js`if((R.fuel-=${Math.min(cost, 2 ** 20)})<0){p=${at};${tick}}`;
  }

  checkSizes({ code, type }: Operand, at: Offset): void {
    if (this.unit.limitsSizes && may(type, BULKY | SHORT)) {
      this.emit`p=${at};${checkSizes}(R,${code});`;
    }
  }

  /** Emits the first branch whose tests pass. Nothing follows one that has no test. */
  choose(branches: readonly Branch[]): void {
    for (const [i, { tests, emit }] of branches.entries()) {
      const chain = i > 0 ? this.js`else ` : this.js``;
      if (tests.length > 0) this.emit`${chain}if(${joined(tests, "&&")}){`;
      else if (i > 0) this.emit`else{`;
      emit();
      if (tests.length > 0 || i > 0) this.emit`}`;
      if (tests.length === 0) return;
    }
  }

  /** Emits `body` and then `after`, which with `always` runs however `body` ends. */
  finishing(body: () => void, always: boolean, after: () => void): void {
    if (always) this.emit`try{`;
    body();
    if (always) this.emit`}finally{const x=p;`;
    after();
    if (always) this.emit`p=x}`;
  }
}
