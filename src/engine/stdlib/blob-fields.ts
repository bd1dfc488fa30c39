import type { Run } from "../runtime/run.js";
import type { Blob } from "../runtime/values/blob.js";
import { fromHalves, highOf, type Int, lowOf } from "../runtime/values/long.js";
import type { Definition, Package } from "./define.js";
import { endIn, spanned, startIn } from "./spans.js";
import { encodePieces } from "./utf8.js";

/** A number's bytes on their way into or out of a blob. A short field is the start of them. */
const scratch = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

function load({ bytes, length }: Blob, start: number, count: number): DataView {
  const from = startIn(length, start);
  const size = endIn(length, from, count) - from;
  for (let i = 0; i < 8; i++) scratch.setUint8(i, i < size ? bytes[from + i] : 0);
  return scratch;
}

function store({ bytes, length }: Blob, start: number, count: number): void {
  const from = startIn(length, start);
  const size = endIn(length, from, Math.min(count, 8)) - from;
  for (let i = 0; i < size; i++) bytes[from + i] = scratch.getUint8(i);
}

function numberFields(order: "le" | "be", little: boolean): Definition[] {
  const [high, low] = little ? [4, 0] : [0, 4];
  const first = `${little ? "low" : "high"} byte first`;
  return [
    ...spanned(
      `parse_${order}_int(blob, SPAN): int`,
      `Reads an integer, ${first}; missing bytes are 0.`,
      (run, blob: Blob, start, count) => {
        const view = load(blob, start, count);
        return run.bits === 32
          ? view.getInt32(0, little)
          : fromHalves(view.getInt32(high, little), view.getInt32(low, little));
      },
    ),
    ...spanned(
      `parse_${order}_float(blob, SPAN): float`,
      `Reads a float, ${first}; missing bytes are 0.`,
      (_, blob: Blob, start, count) => load(blob, start, count).getFloat64(0, little),
    ),
    ...spanned(
      `write_${order}(&blob, SPAN, int)`,
      `Writes as much of an integer as fits, ${first}.`,
      (run, blob: Blob, start, count, n: Int) => {
        scratch.setInt32(high, highOf(n), little);
        scratch.setInt32(run.bits === 32 ? 0 : low, lowOf(n), little);
        store(blob, start, Math.min(count, run.bits / 8));
      },
    ),
    ...spanned(
      `write_${order}(&blob, SPAN, float)`,
      `Writes as much of a float as fits, ${first}.`,
      (_, blob: Blob, start, count, x: number) => {
        scratch.setFloat64(0, x, little);
        store(blob, start, count);
      },
    ),
  ];
}

function writeText(
  run: Run,
  blob: Blob,
  start: number,
  count: number,
  text: string,
  onlyAscii = false,
): void {
  let at = startIn(blob.length, start);
  const end = endIn(blob.length, at, count);
  encodePieces(run, text, (bytes) => {
    for (let i = 0; i < bytes.length && at < end; i++) {
      if (bytes[i] < 0x80 || !onlyAscii) blob.bytes[at++] = bytes[i];
    }
    return at < end;
  });
}

export const blobFields: Package = {
  title: "Fields in blobs",
  definitions: [
    ...numberFields("le", true),
    ...numberFields("be", false),
    ...spanned("write_utf8(&blob, SPAN, string)", "Writes as much of the string's UTF-8 as fits.", writeText),
    ...spanned(
      "write_ascii(&blob, SPAN, string)",
      "Writes as many of the string's ASCII characters as fit, skipping the others.",
      (run, blob: Blob, start, count, text: string) => writeText(run, blob, start, count, text, true),
    ),
  ],
};
