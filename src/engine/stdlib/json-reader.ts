import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import { RMap, recordBytes } from "../runtime/values/map.js";
import type { Value } from "../runtime/values/value.js";
import { type KeyOrder, noKeys } from "./json-keys.js";
import { JsonScanner } from "./json-scanner.js";
import { charged } from "./maps.js";

const MOST_DEPTH = 128;
const QUOTE = 34;
const COMMA = 44;
const COLON = 58;
const LIST_START = 91;
const LIST_END = 93;
const OBJECT_START = 123;
const OBJECT_END = 125;

class JsonReader extends JsonScanner {
  document(): Value {
    const value = this.#value(1);
    if (this.peek() >= 0) throw this.error("trailing characters");
    return value;
  }

  #value(depth: number): Value {
    const unit = this.peek();
    this.run.work(32);
    if (unit === QUOTE) return this.str();
    if (unit === 45 || (unit >= 48 && unit <= 57)) {
      const number = this.number();
      if (typeof number === "object") this.run.allocate(48);
      return number;
    }
    if (unit === 116) return this.word("true", true);
    if (unit === 102) return this.word("false", false);
    if (unit === 110) return this.word("null", undefined);
    if (unit !== LIST_START && unit !== OBJECT_START) throw this.unexpected("expected value");
    if (depth === MOST_DEPTH) throw this.error("recursion limit exceeded");
    this.at++;
    const { top } = this.run;
    const collection = unit === LIST_START ? this.#list(depth) : this.#object(depth);
    this.run.top = top;
    return collection;
  }

  /** Moves to the next item of a collection, or past its end. */
  #continues(isFirst: boolean, closer: number, inside: string): boolean {
    const unit = this.peek();
    if (unit === closer) {
      this.at++;
      return false;
    }
    if (unit >= 0 && isFirst) return true;
    if (unit !== COMMA) throw this.unexpected(`expected \`,\` or \`${String.fromCharCode(closer)}\``, inside);
    this.at++;
    if (this.peek() === closer) throw this.error("trailing comma");
    return true;
  }

  #list(depth: number): RArray {
    const array = emptyArray(this.run);
    this.run.pin(array);
    while (this.#continues(array.length === 0, LIST_END, "a list"))
      array.push(this.run, this.#value(depth + 1));
    return array;
  }

  #key(): string {
    if (this.peek() !== QUOTE) throw this.unexpected("key must be a string");
    return charged(this.run, this.string());
  }

  #expectedKey({ likely }: KeyOrder): KeyOrder | undefined {
    for (let i = 0; i < likely.length; i++) if (this.skips(likely[i].spelling)) return likely[i];
    return undefined;
  }

  #entry(depth: number): Value {
    if (this.peek() !== COLON) throw this.unexpected("expected `:`", "an object");
    this.at++;
    return this.#value(depth + 1);
  }

  /** The values wait on the stack of roots until the object ends, or turns out to be no record. */
  #object(depth: number): RMap {
    const { run } = this;
    const base = run.top;
    let order = noKeys();
    while (this.#continues(run.top === base, OBJECT_END, "an object")) {
      const expected = this.#expectedKey(order);
      if (expected !== undefined) order = expected;
      else {
        const key = this.#key();
        const longer = order.with(run, key);
        if (!longer) return this.#dictionary(this.#record(order, base), key, depth);
        order = longer;
      }
      run.pin(this.#entry(depth));
    }
    return this.#record(order, base);
  }

  #record({ shape, slots }: KeyOrder, base: number): RMap {
    const { run } = this;
    run.allocate(recordBytes(shape));
    const map = RMap.blank(shape);
    for (let i = 0; i < slots.length; i++) map.setSlot(slots[i], run.stack[base + i] as Value);
    return map;
  }

  /** Reads the rest of an object, from the colon after `first`. */
  #dictionary(map: RMap, first: string, depth: number): RMap {
    this.run.pin(map);
    for (let key = first; ; key = this.#key()) {
      map.setField(this.run, key, this.#entry(depth));
      if (!this.#continues(false, OBJECT_END, "an object")) return map;
    }
  }
}

export function readJson(run: Run, text: string): Value {
  const { top } = run;
  try {
    return new JsonReader(run, text).document();
  } finally {
    run.top = top;
  }
}
