import type { Flag } from "../flags.js";
import { UsageError } from "../usage-error.js";

/** Picks our flags out of a command line whose other words belong to a task. */
export class FlagReader {
  readonly given: Record<string, string | true> = {};

  /** Takes the flag at the head of the words if it is one of these, and says how many words that was. */
  take(known: readonly Flag[], [word, next]: readonly string[]): number {
    // In `-j4`, the value follows the letter at once.
    const isJoined = word[0] === "-" && word[1] !== "-" && word.length > 2 && word[2] !== "=";
    const key = isJoined ? word.slice(0, 2) : word.split("=", 1)[0];
    const flag = known.find(({ name, short }) => key === `--${name}` || (short && key === `-${short}`));
    if (!flag || (isJoined && !flag.value)) return 0;
    const attached = key === word ? undefined : word.slice(key.length + Number(!isJoined));
    const value = attached ?? (flag.value ? next : true);
    if (value === undefined) throw new UsageError(`${key} needs a value`);
    this.given[flag.name] = value;
    return flag.value && attached === undefined ? 2 : 1;
  }

  /** The words from the first one that is none of these flags. */
  afterLeading(known: readonly Flag[], words: readonly string[]): readonly string[] {
    const taken = words.length > 0 ? this.take(known, words) : 0;
    return taken === 0 ? words : this.afterLeading(known, words.slice(taken));
  }

  /** The words without these flags, wherever they stand before `--`. */
  without(known: readonly Flag[], words: readonly string[]): string[] {
    const others: string[] = [];
    let i = 0;
    while (i < words.length && words[i] !== "--") {
      const taken = this.take(known, words.slice(i, i + 2));
      if (taken === 0) others.push(words[i]);
      i += taken || 1;
    }
    return [...others, ...words.slice(i)];
  }
}
