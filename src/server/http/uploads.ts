import { isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { Refusal } from "../refusal.js";

export const DEFAULT_MAX_BYTES = 64 * 1024;
const MOST_AT_ONCE = 2 ** 27;

export function sizeText(bytes: number): string {
  return bytes < 2 ** 20 ? `${bytes / 2 ** 10} KiB` : `${bytes / 2 ** 20} MiB`;
}

function tooLarge(maxBytes: number): Refusal {
  return new Refusal("too-large", `The body is too large: the limit is ${sizeText(maxBytes)}`);
}

function tooMuch(): Refusal {
  const message = `You are sending more than ${sizeText(MOST_AT_ONCE)} at once`;
  return new Refusal("too-frequent", message, { retryAfterS: 1 });
}

const cutShort = (): Refusal => new Refusal("invalid", "The body was cut short");

function textOf(bytes: Buffer): string | Refusal {
  if (!isUtf8(bytes)) return new Refusal("invalid", "The body is not UTF-8");
  const text = bytes.toString();
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

/** Reads bodies, and bounds what one sender's unfinished ones hold together. */
export class Uploads {
  readonly #held = new Map<string, number>();

  /** What is beyond the limit is not kept, whatever length was declared. */
  read(incoming: IncomingMessage, sender: string, maxBytes = DEFAULT_MAX_BYTES): Promise<string> {
    const { "content-length": length, "content-encoding": encoding = "identity" } = incoming.headers;
    if (encoding !== "identity") throw new Refusal("wrong-type", "The body must not be compressed");
    if (Number(length) > maxBytes) throw tooLarge(maxBytes);
    if (incoming.destroyed) throw cutShort();
    return new Promise((resolve, reject) => {
      let chunks: Buffer[] | undefined = [];
      let size = 0;
      const settle = (result: string | Refusal): void => {
        if (chunks) this.#hold(sender, -size);
        chunks = undefined;
        if (typeof result === "string") resolve(result);
        else reject(result);
      };
      incoming
        .on("data", (chunk: Buffer) => {
          if (!chunks) return;
          chunks.push(chunk);
          size += chunk.length;
          const held = this.#hold(sender, chunk.length);
          if (size > maxBytes) settle(tooLarge(maxBytes));
          else if (held > MOST_AT_ONCE) settle(tooMuch());
        })
        .on("end", () => chunks && settle(textOf(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks))))
        .on("error", () => settle(cutShort()));
    });
  }

  #hold(sender: string, bytes: number): number {
    const held = (this.#held.get(sender) ?? 0) + bytes;
    if (held > 0) this.#held.set(sender, held);
    else this.#held.delete(sender);
    return held;
  }
}
