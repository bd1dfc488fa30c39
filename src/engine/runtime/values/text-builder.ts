import type { Budget } from "../budget.js";
import { flatten, reserveText } from "./text.js";

const CHUNK = 4096;
/** A string operation on this many code units takes a few milliseconds at most. */
const PIECE = 1 << 16;

/** Builds a string of unknown length, and stops before it outgrows the budget. */
export class TextBuilder {
  #done = "";
  #chunk = "";
  #reserved = CHUNK;

  constructor(private readonly budget: Budget) {}

  add(text: string): void {
    this.#chunk += text;
    if (this.#chunk.length >= CHUNK) this.#flush();
  }

  #flush(): void {
    this.budget.work(8 * this.#chunk.length);
    const length = this.#done.length + this.#chunk.length;
    if (length > this.#reserved) {
      reserveText(this.budget, length);
      this.#reserved = length * 1.125;
    }
    // Flattening frees the joins, which outweigh small pieces.
    flatten(this.#chunk);
    this.#done += this.#chunk;
    this.#chunk = "";
  }

  /** Adds what `convert` makes of `text`, a piece at a time. No piece ends inside a character. */
  addConverted(text: string, convert: (piece: string) => string): void {
    if (text.length <= CHUNK) this.add(convert(text));
    else
      for (let start = 0; start < text.length; ) {
        const end = start + PIECE + ((text.charCodeAt(start + PIECE) & 0xfc00) === 0xdc00 ? 1 : 0);
        this.budget.work(8 * Math.min(PIECE, text.length));
        this.add(convert(text.slice(start, end)));
        start = end;
      }
  }

  toString(): string {
    const text = this.#done + this.#chunk;
    this.budget.work(8 * this.#chunk.length);
    return text;
  }
}
