/** A place in a script: the offset of a UTF-16 code unit. Lines and columns are worked out on demand. */
export type Offset = number;

export const NOWHERE: Offset = -1;

/** Counted from 1. A column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The text of a script, with the name that errors give it. */
export class Source {
  #lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly name?: string,
    /** It was imported, so the errors that scripts catch name it. */
    readonly isModule = false,
  ) {}

  position(at: Offset): Position | undefined {
    if (at === NOWHERE) return undefined;
    const starts = this.#starts();
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= at) low = middle;
      else high = middle - 1;
    }
    let column = 1;
    for (let i = starts[low]; i < at; i++) {
      if ((this.text.charCodeAt(i) & 0xfc00) !== 0xdc00) column++;
    }
    return { line: low + 1, column };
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
