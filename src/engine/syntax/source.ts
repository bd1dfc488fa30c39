/** A place in a script: the offset of a UTF-16 code unit. Lines and columns are worked out on demand. */
export type Offset = number;

export const NOWHERE: Offset = -1;

/** Counted from 1. A column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

function countUpTo(sorted: readonly number[], most: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The text of a script, with the name that errors give it. */
export class Source {
  #lineStarts: number[] | undefined;
  /** The second halves of surrogate pairs, which take no column. */
  #trails: number[] | undefined;

  constructor(
    readonly text: string,
    readonly name?: string,
    /** It was imported, so the errors that scripts catch name it. */
    readonly isModule = false,
  ) {}

  position(at: Offset): Position | undefined {
    if (at === NOWHERE) return undefined;
    const starts = this.#starts();
    const line = countUpTo(starts, at);
    const start = starts[line - 1];
    this.#trails ??= Array.from(this.text.matchAll(/[\udc00-\udfff]/g), ({ index }) => index);
    const trails = countUpTo(this.#trails, at - 1) - countUpTo(this.#trails, start - 1);
    return { line, column: at - start - trails + 1 };
  }

  /** The text of a line, without its ending. */
  line(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$/, "");
  }

  #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (let i = this.text.indexOf("\n"); i >= 0; i = this.text.indexOf("\n", i + 1)) {
        this.#lineStarts.push(i + 1);
      }
    }
    return this.#lineStarts;
  }
}

/** Text that is not a script. The words are the reference's. */
export class SyntaxFault {
  constructor(
    readonly message: string,
    readonly at: Offset,
    readonly hint?: string,
  ) {}
}
