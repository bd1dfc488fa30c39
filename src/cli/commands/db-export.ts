import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { sqliteFileOf } from "../../store/index.js";
import { EXIT } from "../failure.js";
import { type Invocation, settingOf } from "../flags.js";
import { stdout } from "../output/streams.js";
import { withModels } from "../records/models.js";
import { UsageError } from "../usage-error.js";

const CHUNK_LENGTH = 2 ** 16;

/** Many lines at a time, with no line end after the last. */
async function* chunksOf(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let chunk = "";
  for await (const line of lines) {
    chunk += chunk === "" ? line : `\n${line}`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** An earlier export is replaced only by a whole new one. A device or a pipe is written as it is. */
async function writeFile(file: string, chunks: AsyncIterable<string>): Promise<void> {
  if (existsSync(`${file}-wal`) || /\.(db|sqlite3?)$/i.test(file))
    throw new UsageError(
      `'${file}' would be overwritten with the export. To export from it, say --db sqlite:${file}`,
    );
  const found = statSync(file, { throwIfNoEntry: false });
  const target = found?.isFile() ? realpathSync(file) : file;
  const draft = found && !found.isFile() ? target : `${target}.${process.pid}.partial`;
  try {
    const ended = async function* (): AsyncGenerator<string> {
      for await (const chunk of chunks) yield `${chunk}\n`;
    };
    await pipeline(ended, createWriteStream(draft, { mode: found?.mode, flush: draft !== target }));
    if (draft !== target) renameSync(draft, target);
  } finally {
    if (draft !== target) rmSync(draft, { force: true });
  }
}

export function exportRecords({ flags, operands: [file = "-"] }: Invocation): Promise<number> {
  return withModels(flags, async (models) => {
    const source = sqliteFileOf(settingOf(flags, "db")?.text);
    // Opening it would make an empty one, whose export would replace a good one.
    if (source !== undefined && !existsSync(source))
      throw new UsageError(`There is no database '${source}' to export. Name another with --db`);
    const chunks = chunksOf(models.export());
    if (file === "-") for await (const chunk of chunks) stdout.line(chunk);
    else {
      await writeFile(file, chunks).catch((error: NodeJS.ErrnoException) => {
        throw error.syscall
          ? new UsageError(`Cannot write '${file}': ${error.message.split(",")[0]}`)
          : error;
      });
    }
    return EXIT.success;
  });
}
