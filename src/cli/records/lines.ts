import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { ImportError } from "../../models/index.js";
import { FileError } from "../../system/index.js";

/* An export may be far larger than memory, so it cannot go through `readTextFile`. It may be encoded as any text file. */

const LONGEST_LINE = 2 ** 28;
const ADVICE = "save it as UTF-8";
const LINE_END = /\r\n?|\n/;

interface Decoding {
  /** Text in which the line ends can be found. */
  chunk(bytes: Buffer): string;
  /** The true text of one line of that, or `undefined` if it is damaged. */
  line(text: string): string | undefined;
  readonly flaw: string;
}

/** A character for each byte until a line is whole, so that a bad byte has a line number. */
const UTF8: Decoding = {
  chunk: (bytes) => bytes.toString("latin1"),
  line(text) {
    const bytes = Buffer.from(text, "latin1");
    if (isAscii(bytes)) return text;
    return isUtf8(bytes) ? bytes.toString() : undefined;
  },
  flaw: `it is not UTF-8, so the file may have a legacy encoding such as Windows-1252; ${ADVICE}`,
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
    flaw: `its UTF-16 encoding is damaged; ${ADVICE}`,
  };
}

function decodingOf([first, second]: Buffer): Decoding {
  if (first === 0xff && second === 0xfe) return utf16(false);
  return first === 0xfe && second === 0xff ? utf16(true) : UTF8;
}

async function* bytesOf(path: string | undefined): AsyncGenerator<Buffer> {
  try {
    yield* path === undefined ? process.stdin : createReadStream(path);
  } catch (cause) {
    const reason = /^\w+: ([^,]+)/.exec((cause as Error).message)?.[1] ?? (cause as Error).message;
    throw new FileError(path ?? "<stdin>", reason, { cause });
  }
}

/** The lines of a file, or else of standard input: UTF-8, or UTF-16 with a byte-order mark, with any line ends. */
export async function* linesOf(path: string | undefined): AsyncGenerator<string> {
  let decoding: Decoding | undefined;
  let count = 0;
  let rest = "";
  let endedInReturn = false;
  const finish = (raw: string): string => {
    const { line, flaw } = decoding ?? UTF8;
    const text = line(raw);
    count++;
    if (raw.includes("\0"))
      throw new ImportError(
        count,
        `the file is binary, UTF-32, or UTF-16 without a byte-order mark; ${ADVICE}`,
      );
    if (text === undefined) throw new ImportError(count, flaw);
    // Files that were joined have a mark where each began.
    return text[0] === "\ufeff" ? text.slice(1) : text;
  };
  for await (const bytes of bytesOf(path)) {
    decoding ??= decodingOf(bytes);
    const text = decoding.chunk(bytes);
    const pieces = text.slice(endedInReturn && text[0] === "\n" ? 1 : 0).split(LINE_END);
    endedInReturn = text.endsWith("\r");
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() as string;
    for (const piece of pieces) yield finish(piece);
    if (rest.length > LONGEST_LINE)
      throw new ImportError(count + 1, `it is longer than ${LONGEST_LINE} bytes`);
  }
  if (rest !== "") yield finish(rest);
}
