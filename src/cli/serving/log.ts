import { pino } from "pino";
import type { ServerOptions } from "../../server/index.js";
import { stderr } from "../output/streams.js";

/** Writes a line of JSON for each entry to standard error. */
export function jsonLog(isVerbose: boolean): NonNullable<ServerOptions["onLog"]> {
  const logger = pino(
    {
      level: isVerbose ? "debug" : "info",
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    { write: (line) => stderr.line(line.trimEnd()) },
  );
  return (level, message, fields) => logger[level](fields, message);
}
