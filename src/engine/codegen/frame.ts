import { type Code, gap, joined, NOTHING, named, type Tag } from "./code.js";

/** A JavaScript frame lives on the stack, so a very long script keeps its further variables in an array. */
const MOST_LOCALS = 1000;

/** A slot of the run's stack of roots, for a value that a measurement of memory must find. */
export interface Pin {
  /** Put before a value, it stores the value in the slot, if the pin turns out to be needed. */
  readonly prefix: Code;
  /** Says whether it is needed, once the code in its scope is known. */
  settle(needed: boolean): void;
}

/** What a scope empties as it ends. */
interface Clearing {
  readonly locals: Code[];
  readonly pins: Code[];
}

/** The text, the locals and the pins of one generated function. Locals and pins are freed in stack order. */
export class Frame {
  readonly lines: Code[] = [];
  readonly fillings: Code[] = [];
  #locals = 0;
  #mostLocals = 0;
  #pins = 0;
  #labels = 0;
  #clearing: Clearing = { locals: [], pins: [] };
  readonly #deadLocals: [fill: (code: Code) => void, locals: Code[]][] = [];
  /** The pins that it needs at one time, or -1 if it never touches the stack of roots. */
  size = -1;

  constructor(readonly js: Tag<Code>) {}

  readonly emit: Tag<void> = (literal, ...parts) => {
    this.lines.push(this.js(literal, ...parts));
  };

  /** Code that is decided later, and is nothing unless `fill` is called. */
  gap(): { readonly code: Code; fill(code: Code): void } {
    const id = this.fillings.push(NOTHING) - 1;
    return {
      code: gap(id),
      fill: (code) => {
        this.fillings[id] = code;
      },
    };
  }

  /** Leaves room here for a statement that is decided later. */
  reserve(): (code: Code) => void {
    const index = this.lines.push(NOTHING) - 1;
    return (code) => {
      this.lines[index] = code;
    };
  }

  label(): Code {
    return named("L", ++this.#labels);
  }

  local(): Code {
    const index = this.#locals++;
    this.#mostLocals = Math.max(this.#mostLocals, this.#locals);
    return index < MOST_LOCALS ? named("t", index) : this.js`W[${index - MOST_LOCALS}]`;
  }

  /** A new local that holds `value`. */
  save(value: Code): Code {
    const local = this.local();
    this.emit`${local}=${value};`;
    return local;
  }

  /** Empties a local when its scope ends, since a dead local would keep its value alive and uncounted. */
  clearLater(local: Code): void {
    this.#clearing.locals.push(local);
  }

  /** A pin, which from here on holds `value` if that is given. */
  pin(value?: Code): Pin {
    const slot = this.#pins++;
    const store = value && this.reserve();
    const { code, fill } = this.gap();
    const clearing = this.#clearing;
    return {
      prefix: code,
      settle: (needed) => {
        if (!needed) return;
        this.size = Math.max(this.size, slot + 1);
        fill(this.js`S[b+${slot}]=`);
        store?.(this.js`S[b+${slot}]=${value};`);
        clearing.pins.push(this.js`S[b+${slot}]=`);
      },
    };
  }

  /** Frees the locals and pins that `body` takes. There is no need to empty them if the function then returns. */
  scoped<T>(body: () => T, isLast = false): T {
    const locals = this.#locals;
    const pins = this.#pins;
    const clearing = this.#clearing;
    const inner: Clearing = { locals: [], pins: [] };
    this.#clearing = inner;
    const result = body();
    if (!isLast && inner.pins.length > 0) this.emit`${joined(inner.pins, "")}0;`;
    if (!isLast && inner.locals.length > 0) this.#deadLocals.push([this.reserve(), inner.locals]);
    this.#locals = locals;
    this.#pins = pins;
    this.#clearing = clearing;
    return result;
  }

  /** Call this if calls can pile up frames above this one, each with its dead locals. */
  clearDeadLocals(): void {
    for (const [fill, locals] of this.#deadLocals)
      fill(this.js`${locals.map((local) => this.js`${local}=0`)};`);
  }

  /** Empties the pins that a jump or an error left behind. */
  sweep(): void {
    if (this.size > this.#pins + 4) this.emit`S.fill(0,b+${this.#pins},b+${this.size});`;
    else for (let slot = this.#pins; slot < this.size; slot++) this.emit`S[b+${slot}]=0;`;
  }

  prologue(): Code {
    const { js, size } = this;
    const locals = Array.from({ length: Math.min(this.#mostLocals, MOST_LOCALS) }, (_, i) => named("t", i));
    const lines = locals.length > 0 ? [js`var ${locals};`] : [];
    if (this.#mostLocals > MOST_LOCALS)
      lines.push(js`var W=Array(${this.#mostLocals - MOST_LOCALS}).fill();`);
    if (size >= 0) lines.push(js`var S=R.stack,b=R.top,n=R.top=b+${size};`);
    if (size > 8) lines.push(js`for(var i=b;i<n;i++)S[i]=0;`);
    else for (let slot = 0; slot < size; slot++) lines.push(js`S[b+${slot}]=0;`);
    return joined(lines, "");
  }

  epilogue(): Code {
    return this.size >= 0 ? this.js`R.top=b;` : NOTHING;
  }
}
