import { isUtf8 } from "node:buffer";
import { FileError } from "./file-error.js";

const ADVICE = "save it as UTF-8";
const BINARY = "it is a binary file, not text";
export const DAMAGED_UTF16 = `its UTF-16 encoding is damaged; ${ADVICE}`;
/** How much of a file is looked at to say what it is instead of text. */
const SAMPLE_BYTES = 4096;

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** Mostly Latin text in UTF-16 has a zero in every other byte, and hardly any in the rest. */
function looksLikeUtf16(sample: Uint8Array): boolean {
  const zeros = [0, 0];
  sample.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  return Math.max(...zeros) > sample.length / 4 && Math.min(...zeros) <= sample.length / 50;
}

function isUtf32(bytes: Buffer): boolean {
  return startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff);
}

export function notUtf8(line: number): string {
  return `line ${line} is not UTF-8, so the file may have a legacy encoding such as Windows-1252; ${ADVICE}`;
}

/** Why these bytes are not UTF-8 text. */
export function diagnose(bytes: Buffer): string {
  if (isUtf32(bytes)) return `its encoding is UTF-32; ${ADVICE}`;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (looksLikeUtf16(sample)) return `its encoding looks like UTF-16 without a byte-order mark; ${ADVICE}`;
  if (bytes.includes(0) || sample.some((byte) => byte < 8)) return BINARY;
  let line = 1;
  for (let start = 0, i = 0; i < bytes.length; i++) {
    if (bytes[i] !== 0x0a && (bytes[i] !== 0x0d || bytes[i + 1] === 0x0a)) continue;
    if (!isUtf8(bytes.subarray(start, i))) break;
    start = i + 1;
    line++;
  }
  return notUtf8(line);
}

function decodeUtf16(bytes: Buffer, isBigEndian: boolean, name: string): string {
  const isWhole = bytes.length % 2 === 0;
  const text = (isBigEndian && isWhole ? Buffer.from(bytes).swap16() : bytes).toString("utf16le", 2);
  if (!isWhole || !text.isWellFormed()) throw new FileError(name, DAMAGED_UTF16);
  if (text.includes("\0")) throw new FileError(name, BINARY);
  return text;
}

/** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. Anything else is refused, never guessed. */
export function decodeText(bytes: Buffer, name: string): string {
  if (isUtf32(bytes)) throw new FileError(name, diagnose(bytes));
  if (startsWith(bytes, 0xff, 0xfe)) return decodeUtf16(bytes, false, name);
  if (startsWith(bytes, 0xfe, 0xff)) return decodeUtf16(bytes, true, name);
  const text = isUtf8(bytes) ? bytes.toString() : undefined;
  if (text === undefined || text.includes("\0")) throw new FileError(name, diagnose(bytes));
  return text[0] === "\ufeff" ? text.slice(1) : text;
}
