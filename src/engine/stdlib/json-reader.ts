import type { Run } from "../runtime/run.js";
import { emptyArray, type RArray } from "../runtime/values/array.js";
import { emptyMap, type RMap } from "../runtime/values/map.js";
import { wrap } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";
import { JsonScanner } from "./json-scanner.js";
import { charged } from "./maps.js";

const MOST_DEPTH = 128;
const QUOTE = 34;
const COMMA = 44;
const COLON = 58;
const LIST_END = 93;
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
    if (unit === QUOTE) return wrap(this.string(), this.run);
    if (unit === 45 || (unit >= 48 && unit <= 57)) {
      const number = this.number();
      if (typeof number === "object") this.run.allocate(48);
      return number;
    }
    const first = this.text[this.at];
    if (first === "t") return this.word("true", true);
    if (first === "f") return this.word("false", false);
    if (first === "n") return this.word("null", undefined);
    if (first !== "[" && first !== "{") throw this.unexpected("expected value");
    if (depth === MOST_DEPTH) throw this.error("recursion limit exceeded");
    this.at++;
    const { top } = this.run;
    const collection = first === "[" ? this.#list(depth) : this.#object(depth);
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

  #object(depth: number): RMap {
    const map = emptyMap(this.run);
    this.run.pin(map);
    while (this.#continues(map.size === 0, OBJECT_END, "an object")) {
      if (this.peek() !== QUOTE) throw this.unexpected("key must be a string");
      const key = charged(this.run, this.string());
      if (this.peek() !== COLON) throw this.unexpected("expected `:`", "an object");
      this.at++;
      map.setField(this.run, key, this.#value(depth + 1));
    }
    return map;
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
