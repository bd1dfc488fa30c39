/** An `import … as alias` outside any block. */
export interface TopImport {
  /** The code that gives its path. */
  readonly path: string;
  readonly alias: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "${": "}", "/*": "*/" };
const IN_CODE = /\/\/.*|\/\*|#+"|'(?:\\.|[^'\\\n])*'|["`()[\]{}]/g;
/** What matters inside each thing that is not code, by its closer. A plain string ends with its line at the latest. */
const IN_TEXT: Readonly<Record<string, RegExp>> = {
  '"': /\\.|["\n]/gs,
  "`": /\\\$|\$\{|`/g,
  "*/": /\/\*|\*\//g,
};

/** The lines of one entry so far. It follows brackets, strings and comments, and leaves the rest to the parser. */
export class Entry {
  text = "";
  /** What would close each thing that is open, innermost last. */
  readonly #open: string[] = [];
  /** The text with all but its top-level code blanked out. */
  #outline = "";

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  get imports(): TopImport[] {
    return Array.from(this.#outline.matchAll(/\bimport\b([^;]*?)\bas\s+(\w+)/g), (match) => {
      const start = match.index + "import".length;
      return { path: this.text.slice(start, start + match[1].length), alias: match[2] };
    });
  }

  add(line: string): void {
    const text = `${line}\n`;
    this.text += text;
    for (let at = 0; at < text.length; ) {
      const closer = this.#open.at(-1);
      const marks = closer?.startsWith('"#') ? new RegExp(closer, "g") : (IN_TEXT[closer ?? ""] ?? IN_CODE);
      marks.lastIndex = at;
      const { 0: mark, index } = marks.exec(text) ?? { 0: "", index: text.length };
      const end = index + mark.length;
      this.#outline += (closer ? "" : text.slice(at, index)).padEnd(end - at);
      this.#follow(mark, closer, marks === IN_CODE);
      at = end;
    }
  }

  #follow(mark: string, closer: string | undefined, isCode: boolean): void {
    const open = this.#open;
    if (mark === closer) open.pop();
    else if (Object.hasOwn(CLOSERS, mark)) open.push(CLOSERS[mark]);
    else if (isCode && /^(#*"|`)$/.test(mark)) open.push([...mark].reverse().join(""));
    // No further line can mend a wrong bracket or a broken string.
    else if (/^[)\]}\n]$/.test(mark)) open.length = 0;
  }
}
