import { ANONYMOUS } from "../syntax/functions.js";
import type { Source } from "../syntax/source.js";
import type { CallFrame, Location, RhaiError } from "./error.js";

/** A long line is shown only this far on each side of the place. */
const MARGIN = 60;
const MOST_FRAMES = 12;
const LONGEST_MESSAGE = 2000;
const TOKEN = /^(?:\w+|"(?:[^"\\]|\\.)*"|[-+*/%<>=!&|^?.:]+)/;

function placeText({ source = "<script>", line, column }: Location): string {
  return line === undefined ? source : `${source}:${line}:${column}`;
}

/** Control characters would move the cursor of a terminal, or worse. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\u2426");
}

/** The columns that text takes in a terminal. */
function widthOf(text: string): number {
  const wide =
    text.match(/[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]/gu)?.length ?? 0;
  return [...text.replace(/\p{M}/gu, "")].length + wide;
}

function excerpt(text: string, column: number): [line: string, indent: number, length: number] {
  const chars = [...text.slice(0, 2 * (column + MARGIN))];
  const from = Math.max(0, column - 1 - MARGIN);
  const shown = (part: string[]): string => printable(part.join("")).replaceAll("\t", "    ");
  const before = (from > 0 ? "…" : "") + shown(chars.slice(from, column - 1));
  const after =
    shown(chars.slice(column - 1, column - 1 + MARGIN)) + (chars.length >= column + MARGIN ? "…" : "");
  return [before + after, widthOf(before), Math.max(1, widthOf(TOKEN.exec(after)?.[0] ?? ""))];
}

function frameText(frame: CallFrame): string {
  const place =
    frame.line === undefined ? "" : `, ${frame.isModule ? "imported" : "called"} at ${placeText(frame)}`;
  if (frame.isModule) return `in module '${frame.name}'${place}`;
  return `in ${frame.name.startsWith(ANONYMOUS) ? "a closure" : `function '${frame.name}'`}${place}`;
}

function stackLines(frames: readonly CallFrame[]): string[] {
  const lines = frames.map(frameText);
  const hidden = lines.length - MOST_FRAMES;
  return hidden > 1 ? lines.toSpliced(MOST_FRAMES / 2, hidden, `… ${hidden} more calls`) : lines;
}

/**
 *     error: Variable not found: totl
 *      --> order.rhai:3:7
 *       |
 *     3 | print(totl);
 *       |       ^^^^
 *       = hint: did you mean 'total'?
 */
export function formatError(
  error: RhaiError,
  source: Source | undefined,
  hint: string | undefined,
  color: boolean,
): string {
  const paint = (code: string, text: string): string => (color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const { message, line, column } = error;
  const words =
    message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE).toWellFormed()}…` : message;
  const gutter = " ".repeat(String(line ?? "").length);
  const lines = [`${paint("1;31", "error")}: ${paint("1", printable(words))}`];
  if (line !== undefined || error.source !== undefined)
    lines.push(`${gutter}${paint("34", "-->")} ${printable(placeText(error))}`);
  if (source && line !== undefined && column !== undefined) {
    const [text, indent, length] = excerpt(source.line(line), column);
    const bar = paint("34", `${gutter} |`);
    lines.push(
      bar,
      `${paint("34", `${line} |`)} ${text}`,
      `${bar} ${" ".repeat(indent)}${paint("1;31", "^".repeat(length))}`,
    );
  }
  const notes = [...stackLines(error.callStack), ...(hint ? [`hint: ${hint}`] : [])];
  return [...lines, ...notes.map((note) => `${gutter} ${paint("34", "=")} ${printable(note)}`)].join("\n");
}
