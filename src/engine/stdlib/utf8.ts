import type { Run } from "../runtime/run.js";
import { Blob } from "../runtime/values/blob.js";
import { type Str, toStr } from "../runtime/values/text.js";
import { TextBuilder } from "../runtime/values/text-builder.js";

const PIECE = 1 << 16;
/** Up to this length a loop over ASCII beats a call to the platform's encoder or decoder. */
const FEW = 64;

/** Hands over the UTF-8 of a string a piece at a time, until `take` gives `false`. */
export function encodePieces(run: Run, text: string, take: (bytes: Uint8Array) => boolean): void {
  const encoder = new TextEncoder();
  for (let start = 0, more = true; start < text.length && more; ) {
    const end = start + PIECE + ((text.charCodeAt(start + PIECE) & 0xfc00) === 0xdc00 ? 1 : 0);
    run.work(500 + 4 * Math.min(PIECE, text.length));
    more = take(encoder.encode(text.slice(start, end)));
    start = end;
  }
}

export function appendUtf8(run: Run, blob: Blob, text: string): void {
  let at = 0;
  if (text.length <= FEW) {
    while (at < text.length && text.charCodeAt(at) < 0x80) blob.push(run, text.charCodeAt(at++));
    if (at === text.length) return;
  }
  const top = run.pin(blob);
  encodePieces(run, text.slice(at), (bytes) => {
    blob.append(run, bytes);
    return true;
  });
  run.top = top;
}

export function encode(run: Run, text: string): Blob {
  const blob = Blob.withRoom(run, text.length);
  appendUtf8(run, blob, text);
  return blob;
}

/** What is not UTF-8 becomes U+FFFD. */
export function decode(run: Run, blob: Blob): Str {
  const { bytes, length } = blob;
  if (length <= FEW) {
    let ascii = "";
    while (ascii.length < length && bytes[ascii.length] < 0x80)
      ascii += String.fromCharCode(bytes[ascii.length]);
    if (ascii.length === length) return toStr(run, ascii);
  }
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const out = new TextBuilder(run);
  for (let start = 0; start < length; start += PIECE) {
    const end = Math.min(length, start + PIECE);
    run.work(2000 + 4 * (end - start));
    out.add(decoder.decode(blob.view(start, end), { stream: end < length }));
  }
  return toStr(run, out.toString());
}
