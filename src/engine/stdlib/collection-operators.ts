import type { Run } from "../runtime/run.js";
import { Blob } from "../runtime/values/blob.js";
import { compareInts, type Int, lowOf } from "../runtime/values/long.js";
import type { Range } from "../runtime/values/scalars.js";
import { continues } from "../runtime/walks.js";
import type { Package } from "./define.js";
import { equality } from "./operators.js";
import { removeAll } from "./string-edits.js";
import { find } from "./text-search.js";
import { appendUtf8, encode } from "./utf8.js";

export function pushByte(run: Run, blob: Blob, byte: Int): void {
  blob.push(run, lowOf(byte));
}

export function appendBlob(run: Run, blob: Blob, added: Blob): void {
  blob.append(run, added.view());
}

function join(run: Run, a: Blob, b: Blob): Blob {
  const joined = Blob.withRoom(run, a.length + b.length);
  joined.append(run, a.view());
  joined.append(run, b.view());
  return joined;
}

function sameBytes(run: Run, a: Blob, b: Blob): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if ((i & 0xff) === 0xff) run.work(0x200);
    if (a.bytes[i] !== b.bytes[i]) return false;
  }
  return true;
}

function hasByte(run: Run, { bytes, length }: Blob, wanted: Int): boolean {
  const byte = lowOf(wanted) & 0xff;
  for (let i = 0; i < length; i++) {
    if ((i & 0xff) === 0xff) run.work(0x100);
    if (bytes[i] === byte) return true;
  }
  return false;
}

/** What strings, blobs and ranges can do even without the standard library. */
export const collectionOperators: Package = {
  title: "Membership",
  definitions: [
    ["-(text, piece): text", "", removeAll],
    ["+(blob, blob): blob", "", join],
    [
      "+(blob, char): blob",
      "",
      (run, blob: Blob, code: number) => join(run, blob, encode(run, String.fromCodePoint(code))),
    ],
    ["+=(&blob, int)", "", pushByte],
    ["+=(&blob, blob)", "", appendBlob],
    ["+=(&blob, piece)", "", appendUtf8],
    ...equality("blob, blob", sameBytes),
    [
      "contains(string, part: piece): bool",
      "Whether `part` occurs in it, as `in` asks.",
      (run, text: string, part: string) => find(run, text, part, 0) >= 0,
    ],
    ["contains(blob, byte: int): bool", "Whether it has that byte, as `in` asks.", hasByte],
    [
      "contains(range, int): bool !impure",
      "Whether the integer lies within it, as `in` asks.",
      (_, { start, end, closed }: Range, n: Int) => compareInts(n, start) >= 0 && continues(n, end, closed),
    ],
  ],
};
