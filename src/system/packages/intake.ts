import type { CallContext } from "../../engine/index.js";
import { tooLarge } from "../reasons.js";

/** The most that one call takes in, whatever the memory limit. V8's strings end at twice this. */
const MOST_BYTES = 2 ** 28;
const FIRST_REVIEW_BYTES = 2 ** 14;
/** What a string costs beside its characters. */
const STRING_BYTES = 32;

/** What one call has gathered for a script so far. The engine cannot see it until the call returns. */
export class Intake {
  #bytes = 0;
  #reviewAt = FIRST_REVIEW_BYTES;

  constructor(
    private readonly context: CallContext,
    /** Completes "Cannot …". */
    private readonly action: string,
  ) {}

  /** Past this, `add` is sure to throw. */
  get most(): number {
    return Math.ceil(Math.min(MOST_BYTES, this.context.engine.limits.memoryBytes));
  }

  /** Ends the run if the script could not hold the total, or its time is up. */
  add(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes < this.#reviewAt) return;
    const { most } = this;
    this.context.checkpoint();
    this.context.reserve(this.#bytes);
    if (this.#bytes > most) throw new Error(`Cannot ${this.action}: ${tooLarge(most)}`);
    // Each review charges the whole total, so they grow apart to keep the sum in proportion.
    this.#reviewAt = Math.min(this.#bytes * 1.25, most + 1);
  }

  text(text: string): string {
    this.add(STRING_BYTES + text.length);
    return text;
  }

  async drain(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of stream) {
      this.add(chunk.length);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }
}
