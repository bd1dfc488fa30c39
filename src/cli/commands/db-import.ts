import { ImportError } from "../../models/index.js";
import { FileError, readTextLines } from "../../system/index.js";
import { EXIT } from "../failure.js";
import type { Invocation } from "../flags.js";
import { stderr } from "../output/streams.js";
import { withModels } from "../records/models.js";
import { UsageError } from "../usage-error.js";

const LONGEST_LINE = 2 ** 28;

export function importRecords({ flags, operands: [file] }: Invocation): Promise<number> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError("Give the export to import: a file, or pipe it to standard input");
  const path = file === "-" ? undefined : file;
  return withModels(flags, async (models) => {
    try {
      const count = await models.import(readTextLines(path ?? 0, LONGEST_LINE), {
        replace: flags.replace === true,
      });
      stderr.line(`Imported ${count} ${count === 1 ? "record" : "records"}`);
      return EXIT.success;
    } catch (error) {
      if (error instanceof FileError)
        throw new UsageError(`Nothing was imported. ${error.message}`, { cause: error });
      if (!(error instanceof ImportError)) throw error;
      throw new UsageError(`Nothing was imported from ${path ?? "<stdin>"}: ${error.message}`);
    }
  });
}
