import type { Offer, Visited } from "../runtime/callback.js";
import { partOf } from "../runtime/indexing.js";
import type { Run } from "../runtime/run.js";
import type { RArray } from "../runtime/values/array.js";
import { Cell, CONSTANT } from "../runtime/values/cell.js";
import { type Container, own, retag, untag } from "../runtime/values/container.js";
import { keyOf, type RMap } from "../runtime/values/map.js";
import type { FnPtr } from "../runtime/values/pointer.js";
import type { Str } from "../runtime/values/text.js";
import type { Value } from "../runtime/values/value.js";

/** A function, or its name. */
export type Given = FnPtr | Str;

export const ITEM: Offer = { index: true };

/** A collection whose items a callback may change through `this`. It is copied only if that happens. */
abstract class Lender<Collection extends Container, Key> implements Visited<Key> {
  /** Read it afresh after each callback. */
  current: Collection;

  constructor(
    protected readonly run: Run,
    private readonly place: Cell,
  ) {
    this.current = untag(place.v) as Collection;
  }

  abstract at(key: Key): Value;

  abstract store(key: Key, value: Value): void;

  lend(key: Key): Cell {
    return new Cell(partOf(this.current, this.at(key)), this.place.flags & CONSTANT);
  }

  owned(): Collection {
    this.current = own(this.run, this.current);
    this.place.v = retag(this.place.v, this.current);
    return this.current;
  }
}

export class ArrayLender extends Lender<RArray, number> {
  at(index: number): Value {
    return this.current.at(index);
  }

  store(index: number, value: Value): void {
    this.owned().put(this.run, index, value);
  }
}

export class MapLender extends Lender<RMap, Str> {
  at(key: Str): Value {
    return this.current.get(keyOf(this.run, key));
  }

  store(key: Str, value: Value): void {
    this.owned().set(this.run, keyOf(this.run, key), value);
  }
}

export function isTrue(answer: unknown): boolean {
  return answer === true || (answer !== false && untag(answer as Value) === true);
}
