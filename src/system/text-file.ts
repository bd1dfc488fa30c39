import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { decodeText } from "./decoding.js";
import { FileError } from "./file-error.js";
import { codeOf, reasonOf, tooLarge } from "./reasons.js";

/** A path, a `file:` URL, or an open descriptor such as 0 for standard input. */
export type FileSource = string | URL | number;

export interface TextFileOptions {
  /** What errors call the file. By default that is its path. */
  readonly name?: string;
  /** A larger file is refused. By default 16 MiB. */
  readonly maxBytes?: number;
}

const DEFAULT_MAX_BYTES = 16 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;
const RETRY_MS = 5;

export function nameOf(file: FileSource): string {
  if (typeof file === "number") return file === 0 ? "<stdin>" : `<descriptor ${file}>`;
  return typeof file === "string" ? file : fileURLToPath(file);
}

/**
 * Reads to the end without trusting the file's size, which a pipe or a device does not have.
 * @internal
 */
export function* chunksOf(descriptor: number): Generator<Buffer> {
  for (let room = Buffer.allocUnsafe(CHUNK_BYTES); ; ) {
    let length = 0;
    try {
      length = readSync(descriptor, room);
    } catch (error) {
      // Another process may have left a shared pipe non-blocking. Windows reports the end of a pipe as an error.
      if (codeOf(error) === "EAGAIN") {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
        continue;
      }
      if (codeOf(error) !== "EOF") throw error;
    }
    if (length === 0) return;
    yield room.subarray(0, length);
    room = length < room.length ? room.subarray(length) : Buffer.allocUnsafe(CHUNK_BYTES);
  }
}

/** A file's bytes as they arrive, up to its limit. */
class Reading {
  readonly #chunks: Buffer[] = [];
  readonly #name: string;
  readonly #maxBytes: number;
  #length = 0;

  constructor(file: FileSource, options: TextFileOptions) {
    this.#name = options.name ?? nameOf(file);
    this.#maxBytes = options.maxBytes ?? DEFAULT_MAX_BYTES;
  }

  add(chunk: Buffer): void {
    this.#length += chunk.length;
    if (this.#length > this.#maxBytes) throw new FileError(this.#name, tooLarge(this.#maxBytes));
    this.#chunks.push(chunk);
  }

  text(): string {
    const bytes = this.#chunks.length === 1 ? this.#chunks[0] : Buffer.concat(this.#chunks);
    return decodeText(bytes, this.#name).replace(/\r\n?/g, "\n");
  }

  failure(cause: unknown): FileError {
    return new FileError(this.#name, reasonOf(cause), { cause });
  }
}

/**
 * Reads a file that a person typed: UTF-8, or UTF-16 with a byte-order mark. Every line end becomes `\n`.
 * Throws a `FileError` for any other.
 */
export function readTextFile(file: FileSource, options: TextFileOptions = {}): string {
  const reading = new Reading(file, options);
  let opened: number | undefined;
  try {
    if (typeof file !== "number") opened = openSync(file, "r");
    for (const chunk of chunksOf(opened ?? (file as number))) reading.add(chunk);
  } catch (error) {
    throw reading.failure(error);
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
  return reading.text();
}

export async function readTextFileAsync(file: FileSource, options: TextFileOptions): Promise<string> {
  const reading = new Reading(file, options);
  try {
    const stream =
      typeof file === "number"
        ? createReadStream("", { fd: file, autoClose: false })
        : createReadStream(file);
    for await (const chunk of stream) reading.add(chunk);
  } catch (error) {
    throw reading.failure(error);
  }
  return reading.text();
}
