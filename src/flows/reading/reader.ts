import { dirname, isAbsolute, join } from "node:path";
import type { z } from "zod";
import type { Engine } from "../../engine/index.js";
import { encodeInput, type TypedJson } from "../../jobs/index.js";
import { FileError, readTextFile } from "../../system/index.js";
import { messageOf, noSuch, quoted } from "../wording.js";
import { type Path, Problems, refuse } from "./problems.js";
import type { Source } from "./yaml.js";

const LARGEST_FLOW = 16 * 2 ** 20;

export interface Rules {
  /** It knows the syntax of scripts. */
  readonly engine: Engine;
  /** The file that paths are relative to. If it is null, no file may be read. */
  readonly beside: string | null;
  /** The only context that steps may name. */
  readonly onlyContext?: string;
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

/** Reads the parts of one flow, and notes what is wrong with them. */
export class Reader {
  readonly problems: Problems = new Problems();
  #size = 0;

  constructor(
    readonly source: Source,
    readonly rules: Rules,
  ) {}

  fault(message: string, path: Path, part?: "key" | number): undefined {
    this.problems.add(message, path, this.source.spotOf(path, part));
  }

  shaped<T>(shape: z.ZodType<T>, value: unknown, path: Path): T | undefined {
    const { data, error } = shape.safeParse(value);
    for (const issue of error?.issues ?? []) {
      const at = [...path, ...issue.path];
      if (issue.code === "unrecognized_keys") {
        for (const key of issue.keys)
          this.fault(noSuch("key", key, issue.message.split(" ")), [...at, key], "key");
        continue;
      }
      const key = at.findLast((each) => typeof each === "string");
      const subject = typeof at.at(-1) === "number" ? `Each of ${quoted(key)}` : quoted(key);
      const isMissing = issue.path.length > 0 && valueAt(value, issue.path) === undefined;
      this.fault(`${key === undefined ? "A flow" : subject} ${isMissing ? "is missing" : issue.message}`, at);
    }
    return data;
  }

  /** Counts what the flow keeps, since one file or one object may be used many times. */
  keep(characters: number): void {
    this.#size += characters;
    if (this.#size > LARGEST_FLOW)
      refuse(`The scripts and values of a flow may take ${LARGEST_FLOW / 2 ** 20} MiB at most`, undefined);
  }

  value(value: unknown, path: Path): TypedJson {
    let json: TypedJson = null;
    try {
      json = encodeInput(value);
    } catch (error) {
      this.fault(`${quoted(path.at(-1))} has no Rhai value: ${messageOf(error)}`, path);
    }
    this.keep(JSON.stringify(json).length);
    return json;
  }

  file(name: string, path: Path, maxBytes: number): { file: string; text: string } | undefined {
    const { beside } = this.rules;
    if (beside === null)
      return this.fault(`No file is read here. Put the content of ${quoted(name)} in the flow`, path);
    const file = isAbsolute(name) ? name : join(dirname(beside), name);
    try {
      return { file, text: readTextFile(file, { maxBytes }) };
    } catch (error) {
      if (error instanceof FileError) return this.fault(error.message, path);
      throw error;
    }
  }
}
