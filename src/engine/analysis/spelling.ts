/** The edits that turn one word into another, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const LONGEST = 48;
const MOST_COMPARED = 5000;

/** What other languages call a function of the library. */
const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["length", "len"],
  ["size", "len"],
  ["println", "print"],
  ["includes", "contains"],
  ["ceil", "ceiling"],
  ["substring", "sub_string"],
]);

/** The candidate that `word` is most likely a typo of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST) return undefined;
  const plain = (name: string): string => name.toLowerCase().replaceAll("_", "");
  let best: string | undefined;
  let least = Math.min(3, Math.floor((word.length + 1) / 3)) + 1;
  let compared = 0;
  for (const candidate of candidates) {
    if (candidate === FOREIGN_NAMES.get(word)) return candidate;
    if (candidate === word || Math.abs(candidate.length - word.length) > 3) continue;
    if (++compared > MOST_COMPARED) break;
    const edits = plain(candidate) === plain(word) ? 0 : distance(word, candidate);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}
