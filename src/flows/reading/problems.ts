import { FlowError, type Problem } from "../flow-error.js";

export type Path = readonly PropertyKey[];

/** A place in a text, in UTF-16 units. */
export interface Spot {
  readonly file: string | undefined;
  readonly text: string;
  readonly offset: number;
}

const MOST_PROBLEMS = 20;
/** A long line is shown only this far on each side of the place. */
const MARGIN = 60;

function printable(text: string): string {
  return text
    .toWellFormed()
    .replaceAll("\t", "    ")
    .replace(/\p{Cc}/gu, "\u2426");
}

function pathText(path: Path): string {
  const parts = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, 100)}`));
  return printable(parts.join("").slice(1));
}

/** Gathers what is wrong with a flow, so that one check tells it all. */
export class Problems {
  readonly #found: Problem[] = [];
  readonly #shown: string[] = [];

  /**
   *     There is no step 'biuld'. Did you mean 'build'?
   *      --> release.yaml:7:18
   *       |
   *     7 |     depends_on: [biuld]
   *       |                  ^^^^^
   */
  add(message: string, at: Path, spot: Spot | undefined): void {
    const path = pathText(at);
    if (spot) {
      const { file, text, offset } = spot;
      const lines = text.slice(0, offset).split("\n");
      const before = [...(lines.at(-1) as string)];
      const [line, column] = [lines.length, before.length + 1];
      const lead = printable((before.length > MARGIN ? "…" : "") + before.slice(-MARGIN).join(""));
      const rest = printable(text.slice(offset, offset + MARGIN).split("\n")[0]);
      const underline = "^".repeat(/^(?:[\w./-]+|"[^"]*"|'[^']*')/.exec(rest)?.[0].length ?? 1);
      const gutter = " ".repeat(String(line).length);
      const place = file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
      this.#found.push({ message, path, source: file ?? null, line, column });
      this.#shown.push(
        `${message}\n${gutter}--> ${printable(place)}\n${gutter} |\n${line} | ${lead}${rest}\n` +
          `${gutter} | ${" ".repeat([...lead].length)}${underline}`,
      );
    } else {
      this.#found.push({ message, path, source: null, line: null, column: null });
      this.#shown.push(path ? `${message}\n --> ${path}` : message);
    }
    if (this.#found.length >= MOST_PROBLEMS) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.#found.length > 0) throw new FlowError("invalid", this.#shown.join("\n\n"), this.#found);
  }
}

export function refuse(message: string, spot: Spot | undefined): never {
  const problems = new Problems();
  problems.add(message, [], spot);
  return problems.throwIfAny() as never;
}
