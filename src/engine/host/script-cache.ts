const MOST_ENTRIES = 256;
const MOST_CHARACTERS = 2 ** 18;

/** What was last made of some texts. Compiling costs far more than running a small script again. */
export class ScriptCache<T> {
  readonly #entries = new Map<string, T>();
  #characters = 0;

  get(text: string, make: () => T): T {
    const known = this.#entries.get(text);
    if (known !== undefined) return known;
    const made = make();
    if (text.length > MOST_CHARACTERS) return made;
    this.#entries.set(text, made);
    this.#characters += text.length;
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= MOST_ENTRIES && this.#characters <= MOST_CHARACTERS) break;
      this.#entries.delete(oldest);
      this.#characters -= oldest.length;
    }
    return made;
  }
}
