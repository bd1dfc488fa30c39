import type { Ledger } from "./budget.js";
import { Holder, type Root } from "./measure.js";
import type { Cell } from "./values/cell.js";

/** Variables that are found by name at run time. A later one shadows an earlier one of its name. */
export class Variables extends Holder implements Ledger {
  bytes = 0;

  /** How many at the front belong to the host's scope, and never make way. */
  floor = 0;

  constructor(
    readonly names: string[] = [],
    readonly cells: Cell[] = [],
  ) {
    super();
  }

  get length(): number {
    return this.names.length;
  }

  find(name: string): Cell | undefined {
    const { names } = this;
    for (let i = names.length - 1; i >= 0; i--) if (names[i] === name) return this.cells[i];
    return undefined;
  }

  /** Adds a variable. One of its name at or after `from` can never be seen again, and makes way. */
  declare(name: string, cell: Cell, from = 0): void {
    const index = this.names.lastIndexOf(name);
    if (index >= from && index >= this.floor) this.cells[index] = cell;
    else {
      this.names.push(name);
      this.cells.push(cell);
    }
  }

  /** Another list of the same cells. */
  copy(): Variables {
    return new Variables(this.names.slice(), this.cells.slice());
  }

  rewind(length: number): void {
    if (length >= this.names.length) return;
    this.names.length = length;
    this.cells.length = length;
  }

  held(): Iterable<Root> {
    return this.cells;
  }
}
