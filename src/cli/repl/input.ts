import { createInterface } from "node:readline";
import { readTextLines } from "../../system/index.js";
import { stderr } from "../output/streams.js";
import { HISTORY_SIZE, loadHistory, remember } from "./history.js";

/** Ctrl-C at a prompt. */
export const CANCELLED = Symbol("cancelled");

/** Where the lines come from. */
export interface Input {
  /** The next line, or `undefined` at the end. */
  read(prompt: string): Promise<string | typeof CANCELLED | undefined>;
  /** Does work that the user may be able to interrupt. */
  during<T>(work: (signal: AbortSignal | undefined) => Promise<T>): Promise<T>;
  close(): void;
}

const KEYWORDS =
  "break catch const continue do else export false fn for if import in let loop private return switch this throw true try until while";

/** In bytes. No script within the default limit on its size takes more. */
const LONGEST_LINE = 3 * 2 ** 21;

export function pipedInput(): Input {
  const lines = readTextLines(0, LONGEST_LINE);
  return {
    read: async () => (await lines.next()).value,
    during: (work) => work(undefined),
    close: () => void process.stdin.destroy(),
  };
}

function complete(line: string, names: () => readonly string[]): [string[], string] {
  const word = /[\w:]*$/.exec(line)?.[0].replace(/^:+/, "") ?? "";
  if (word === "") return [[], word];
  const found = [...names(), ...KEYWORDS.split(" ")].filter((name) => name.startsWith(word));
  return [[...new Set(found)].sort(), word];
}

export function terminalInput(names: () => readonly string[]): Input {
  const reader = createInterface({
    input: process.stdin,
    output: process.stderr,
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => complete(line, names),
  });
  /** A paste brings many lines at once. */
  const waiting: (string | typeof CANCELLED | undefined)[] = [];
  let wake = (): void => {};
  const arrive = (item: (typeof waiting)[number]): void => {
    waiting.push(item);
    wake();
  };
  reader.on("line", (line) => {
    remember(line);
    arrive(line);
  });
  reader.on("close", () => arrive(undefined));
  reader.on("SIGINT", () => {
    reader.write("", { ctrl: true, name: "e" });
    stderr.line("^C");
    reader.write("", { ctrl: true, name: "u" });
    arrive(CANCELLED);
  });
  reader.on("SIGCONT", () => reader.prompt(true));
  return {
    async read(prompt) {
      if (waiting.length === 0) {
        reader.setPrompt(prompt);
        reader.prompt(true);
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
        if (waiting[0] === undefined) stderr.line("");
      }
      return waiting.shift();
    },
    async during(work) {
      // The terminal is handed back meanwhile, so that its own keys and the script's programs work as usual.
      const controller = new AbortController();
      const interrupt = (): void => {
        stderr.line("");
        controller.abort();
      };
      process.on("SIGINT", interrupt);
      process.stdin.pause().setRawMode(false);
      try {
        return await work(controller.signal);
      } finally {
        process.stdin.setRawMode(true).resume();
        process.off("SIGINT", interrupt);
      }
    },
    close() {
      reader.close();
      process.stdin.setRawMode(false);
    },
  };
}
