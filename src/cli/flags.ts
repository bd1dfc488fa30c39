import { UsageError } from "./usage-error.js";

export interface Flag {
  /** Without its dashes. */
  readonly name: string;
  readonly short?: string;
  /** The name that another tool has for it, which is taken too. */
  readonly alias?: string;
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly help: string;
  /** Given again, it adds to its value after a comma. */
  readonly repeats?: boolean;
  /** In place of that comma, for values that may hold one. */
  readonly separator?: string;
}

/** The flags that were given, by name. A switch has `true`. */
export type GivenFlags = Readonly<Record<string, string | true | undefined>>;

/** A command line, taken apart. */
export interface Invocation {
  readonly flags: GivenFlags;
  readonly operands: readonly string[];
  /** The words after `--`. */
  readonly rest: readonly string[];
}

export function accumulate({ repeats, separator = "," }: Flag, value: string, earlier: unknown): string {
  return repeats && earlier !== undefined ? `${earlier}${separator}${value}` : value;
}

/** Takes apart words that hold only known flags, or gives up and leaves them to the full parser to explain. */
export function parsePlainly(
  known: readonly Flag[],
  words: readonly string[],
): Omit<Invocation, "rest"> | undefined {
  const flags: Record<string, string | true> = {};
  const operands: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const flag = known.find(({ name, short }) => word === `--${name}` || (short && word === `-${short}`));
    if (word === "-" || word[0] !== "-") operands.push(word);
    else if (!flag || (flag.value && i + 1 === words.length)) return undefined;
    else flags[flag.name] = flag.value ? accumulate(flag, words[++i], flags[flag.name]) : true;
  }
  return { flags, operands };
}

/** A setting as the user gave it, with the flag or the variable that an error should name. */
export interface Setting {
  readonly text: string;
  readonly origin: string;
}

/** A setting comes from its flag, else from `RHAIWAY_<NAME>`. */
export function settingOf(flags: GivenFlags, name: string): Setting | undefined {
  if (flags[name] !== undefined) return { text: String(flags[name]), origin: `--${name}` };
  const origin = `RHAIWAY_${name.toUpperCase().replaceAll("-", "_")}`;
  const text = process.env[origin];
  return text ? { text, origin } : undefined;
}

export function switchOf(flags: GivenFlags, name: string): boolean {
  const setting = settingOf(flags, name);
  if (!setting || /^(0|false|no|off)$/i.test(setting.text)) return false;
  if (/^(1|true|yes|on)$/i.test(setting.text)) return true;
  throw new UsageError(`${setting.origin} must be true or false, not '${setting.text}'`);
}

export function amountOf(
  flags: GivenFlags,
  name: string,
  kind: "number" | "whole number",
): number | undefined {
  const setting = settingOf(flags, name);
  if (!setting) return undefined;
  const amount = Number(setting.text.replace(/(?<=\d)_(?=\d)/g, ""));
  if (amount > 0 && (kind === "number" ? Number.isFinite(amount) : Number.isInteger(amount))) return amount;
  throw new UsageError(`${setting.origin} must be a ${kind} above zero, not '${setting.text}'`);
}

/** The words before the first `--`, and those after it. */
export function atDoubleDash(argv: readonly string[]): [words: string[], rest: string[]] {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  return [argv.slice(0, end), argv.slice(end + 1)];
}
