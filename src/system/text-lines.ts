/* Text that may be far larger than memory, or is answered as it arrives, cannot go through `readTextFile`. */
import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { DAMAGED_UTF16, diagnose, notUtf8 } from "./decoding.js";
import { FileError } from "./file-error.js";
import { reasonOf } from "./reasons.js";
import { nameOf } from "./text-file.js";

const LINE_END = /\r\n?|\n/;

interface Decoding {
  /** Text in which the line ends can be found. */
  chunk(bytes: Buffer): string;
  /** The true text of one line of that, or `undefined` if it is damaged. */
  line(text: string): string | undefined;
  /** What to say of a damaged one. */
  flaw(line: number): string;
}

/** A character for each byte until a line is whole, so that a bad byte has a line number. */
const UTF8: Decoding = {
  chunk: (bytes) => bytes.toString("latin1"),
  line(text) {
    const bytes = Buffer.from(text, "latin1");
    if (isAscii(bytes)) return text;
    return isUtf8(bytes) ? bytes.toString() : undefined;
  },
  flaw: notUtf8,
};

function utf16(isBigEndian: boolean): Decoding {
  let odd: Buffer = Buffer.alloc(0);
  return {
    chunk(bytes) {
      const all = Buffer.concat([odd, bytes]);
      const even = all.subarray(0, all.length & ~1);
      odd = all.subarray(even.length);
      return (isBigEndian ? even.swap16() : even).toString("utf16le");
    },
    line: (text) => (text.isWellFormed() ? text : undefined),
    flaw: () => DAMAGED_UTF16,
  };
}

function decodingOf([first, second, third, fourth]: Buffer): Decoding {
  // That is the mark of UTF-32, whose zeros `diagnose` explains.
  if (third === 0 && fourth === 0) return UTF8;
  if (first === 0xff && second === 0xfe) return utf16(false);
  return first === 0xfe && second === 0xff ? utf16(true) : UTF8;
}

async function* bytesOf(file: string | 0): AsyncGenerator<Buffer> {
  try {
    yield* file === 0 ? process.stdin : createReadStream(file);
  } catch (cause) {
    throw new FileError(nameOf(file), reasonOf(cause), { cause });
  }
}

/** @internal The lines of a file, or of standard input for 0, in the encodings of `readTextFile`. */
export async function* readTextLines(file: string | 0, longestLine: number): AsyncGenerator<string> {
  let decoding: Decoding | undefined;
  let count = 0;
  let rest = "";
  let endedInReturn = false;
  const refusal = (reason: string): FileError => new FileError(nameOf(file), reason);
  const checkLength = ({ length }: string): void => {
    if (length > longestLine) throw refusal(`line ${count + 1} is longer than ${longestLine} bytes`);
  };
  const finish = (raw: string): string => {
    const { line, flaw } = decoding ?? UTF8;
    checkLength(raw);
    count++;
    if (raw.includes("\0")) throw refusal(diagnose(Buffer.from(raw, "latin1")));
    const text = line(raw);
    if (text === undefined) throw refusal(flaw(count));
    // Files that were joined have a mark where each began.
    return text[0] === "\ufeff" ? text.slice(1) : text;
  };
  for await (const bytes of bytesOf(file)) {
    decoding ??= decodingOf(bytes);
    const text = decoding.chunk(bytes);
    const pieces = text.slice(endedInReturn && text[0] === "\n" ? 1 : 0).split(LINE_END);
    endedInReturn = text.endsWith("\r");
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() as string;
    for (const piece of pieces) yield finish(piece);
    checkLength(rest);
  }
  if (rest !== "") yield finish(rest);
}
