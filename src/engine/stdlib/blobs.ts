import type { Run } from "../runtime/run.js";
import { ARRAY_BYTES, RArray, reserveItems } from "../runtime/values/array.js";
import { Blob } from "../runtime/values/blob.js";
import { type Int, lowOf } from "../runtime/values/long.js";
import { appendBlob, pushByte } from "./collection-operators.js";
import type { Package } from "./define.js";
import { endIn, indexIn, spanned, startIn } from "./spans.js";
import { appendUtf8, decode, encode } from "./utf8.js";

function filled(run: Run, length = 0, byte: Int = 0): Blob {
  const blob = Blob.withRoom(run, Math.max(0, length));
  // Fresh memory is zero already.
  if (byte === 0) blob.length = blob.bytes.length;
  else blob.pad(run, length, lowOf(byte));
  return blob;
}

function remove(run: Run, blob: Blob, index: number): number {
  const at = indexIn(blob.length, index);
  if (at < 0) return 0;
  const byte = blob.bytes[at];
  blob.remove(run, at, at + 1);
  return byte;
}

function get(_: Run, { bytes, length }: Blob, index: number): number {
  const at = startIn(length, index);
  return at < length ? bytes[at] : 0;
}

function set(_: Run, { bytes, length }: Blob, index: number, byte: Int): void {
  const at = startIn(length, index);
  if (at < length) bytes[at] = lowOf(byte);
}

function insert(run: Run, blob: Blob, index: number, byte: Int): void {
  const at = startIn(blob.length, index);
  blob.splice(run, at, at, Uint8Array.of(lowOf(byte)));
}

function reverse(run: Run, { bytes, length }: Blob): void {
  for (let low = 0, high = length - 1; low < high; low++, high--) {
    if ((low & 0xff) === 0xff) run.work(0x200);
    const byte = bytes[low];
    bytes[low] = bytes[high];
    bytes[high] = byte;
  }
}

function extract(run: Run, blob: Blob, start: number, count = Infinity): Blob {
  const from = startIn(blob.length, start);
  return Blob.copyOf(run, blob.view(from, endIn(blob.length, from, count)));
}

function drain(run: Run, blob: Blob, start: number, count = Infinity): Blob {
  const from = startIn(blob.length, start);
  const removed = extract(run, blob, from, count);
  blob.remove(run, from, from + removed.length);
  return removed;
}

function retain(run: Run, blob: Blob, start: number, count: number): Blob {
  if (count <= 0) return filled(run);
  const from = startIn(blob.length, start);
  const after = drain(run, blob, endIn(blob.length, from, count));
  const removed = drain(run, blob, 0, from);
  appendBlob(run, removed, after);
  return removed;
}

function splice(run: Run, blob: Blob, start: number, count: number, added: Blob): void {
  const from = count <= 0 ? blob.length : startIn(blob.length, start);
  blob.splice(run, from, endIn(blob.length, from, count), (added === blob ? added.copy(run) : added).view());
}

function toArray(run: Run, { bytes, length }: Blob): RArray {
  run.allocate(ARRAY_BYTES);
  reserveItems(run, length);
  const items: number[] = [];
  for (let i = 0; i < length; i++) {
    if ((i & 0xff) === 0xff) run.work(0x400);
    items.push(bytes[i]);
  }
  return new RArray(items, false);
}

export const blobs: Package = {
  title: "Blobs",
  definitions: [
    ["blob(): blob", "An empty blob.", filled],
    ["blob(length: size): blob", "So many zero bytes.", filled],
    ["blob(length: size, byte: int): blob", "So many copies of a byte.", filled],
    ["to_blob(string): blob", "The string in UTF-8.", encode],
    ["as_string(blob): text", "The bytes read as UTF-8, with U+FFFD for what is not.", decode],
    ["to_array(blob): size[]", "The bytes as integers.", toArray],
    ["len(blob): size !get", "The number of bytes.", (_, blob: Blob) => blob.length],
    ["is_empty(blob): bool !get", "Whether it has no bytes.", (_, blob: Blob) => blob.length === 0],
    ["get(blob, index: size): size", "The byte there, or 0 past the end.", get],
    ["set(&blob, index: size, byte: int)", "Changes the byte there, unless that is past the end.", set],
    ["push(&blob, byte: int)", "Adds a byte at the end.", pushByte],
    ["append(&blob, byte: int)", "Adds a byte at the end.", pushByte],
    ["append(&blob, more: blob)", "Adds the bytes of `more` at the end.", appendBlob],
    ["append(&blob, text: piece)", "Adds the text at the end, in UTF-8.", appendUtf8],
    ["insert(&blob, index: size, byte: int)", "Adds a byte before that position.", insert],
    [
      "pad(&blob, length: size, byte: int)",
      "Adds copies of a byte until it has that length.",
      (run, blob: Blob, length: number, byte: Int) => blob.pad(run, length, lowOf(byte)),
    ],
    [
      "pop(&blob): size",
      "Takes off the last byte and gives it, or 0.",
      (run, blob: Blob) => remove(run, blob, -1),
    ],
    [
      "shift(&blob): size",
      "Takes off the first byte and gives it, or 0.",
      (run, blob: Blob) => remove(run, blob, 0),
    ],
    ["remove(&blob, index: size): size", "Takes out the byte there and gives it, or 0.", remove],
    ["clear(&blob)", "Makes it empty.", (run, blob: Blob) => blob.remove(run, 0, blob.length)],
    [
      "truncate(&blob, length: size)",
      "Keeps only the first bytes.",
      (run, blob: Blob, length: number) => blob.remove(run, endIn(blob.length, 0, length), blob.length),
    ],
    [
      "chop(&blob, length: size)",
      "Keeps only the last bytes.",
      (run, blob: Blob, length: number) => blob.remove(run, 0, blob.length - endIn(blob.length, 0, length)),
    ],
    ["reverse(&blob)", "Turns the order around.", reverse],
    ["extract(blob, start: size): blob !impure", "A copy of the bytes from `start` on.", extract],
    ...spanned("extract(blob, SPAN): blob !impure", "A copy of those bytes.", extract),
    ["split(&blob, index: size): blob", "Takes off the bytes from `index` on and gives them.", drain],
    ...spanned("drain(&blob, SPAN): blob", "Takes out those bytes and gives them.", drain),
    ...spanned("retain(&blob, SPAN): blob", "Keeps only those bytes, and gives the others.", retain),
    ...spanned(
      "splice(&blob, SPAN, new: blob)",
      "Puts the bytes of `new` in place of those, or at the end if those are none.",
      splice,
    ),
  ],
};
