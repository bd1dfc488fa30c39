import { nearest } from "../engine/index.js";
import { readTextFile } from "../system/index.js";
import { shownPath, withoutSecrets } from "./showing.js";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Details {
  readonly place?: Place;
  readonly hint?: string;
  /** The line is named but not shown, since it may hold a secret. */
  readonly isSecret?: boolean;
}

const LONGEST_LINE = 160;
const MOST_NAMES = 12;

export function shownPlace({ file, line, column }: Place): string {
  return `${shownPath(file)}:${line}:${column}`;
}

function excerptOf({ file, line, column }: Place, gutter: string): string[] {
  let text: string;
  try {
    text = (readTextFile(file).split("\n")[line - 1] ?? "").replace(/\p{Cc}/gu, " ");
  } catch {
    return [];
  }
  if (text.trim() === "" || text.length > LONGEST_LINE) return [];
  const width = /^(?:[^\s:,\]}]|:(?=\S))*/.exec(withoutSecrets(text.slice(column - 1)))?.[0].length || 1;
  const underline = " ".repeat(column - 1) + "^".repeat(width);
  return [`${gutter} |`, `${line} | ${withoutSecrets(text)}`, `${gutter} | ${underline}`];
}

/** A wrong call, a bad file or a plan that cannot be had. */
export class ProjectError extends Error {
  constructor(
    message: string,
    readonly details: Details = {},
  ) {
    super(withoutSecrets(message));
  }

  /** The message with its place underlined, in the form of a script's error. */
  describe(): string {
    const { place, hint, isSecret } = this.details;
    const gutter = " ".repeat(String(place?.line ?? "").length);
    return [
      this.message,
      ...(place ? [`${gutter}--> ${shownPlace(place)}`] : []),
      ...(place && !isSecret ? excerptOf(place, gutter) : []),
      ...(hint ? [`${gutter} = hint: ${withoutSecrets(hint)}`] : []),
    ].join("\n");
  }
}

/** A task whose command failed with this exit code. */
export class TaskFailure extends Error {
  constructor(
    message: string,
    readonly code: number,
  ) {
    super(message);
  }
}

/** The name that was probably meant, or else those that exist. */
export function hintAmong(word: string, names: readonly string[]): string | undefined {
  const near = nearest(word, names);
  if (near) return `did you mean '${near}'?`;
  if (names.length === 0) return undefined;
  return `there are: ${names.slice(0, MOST_NAMES).join(", ")}${names.length > MOST_NAMES ? ", …" : ""}`;
}
