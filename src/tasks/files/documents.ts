import { readTextFile } from "../../system/index.js";
import { shownPath } from "../showing.js";
import type { State } from "../state.js";
import type { Tree } from "../tree.js";
import { Field } from "./field.js";
import type { FileKind } from "./schemas.js";

const MOST_BYTES = 2 ** 20;
const CACHE = "documents";

type Results = Record<string, { readonly input: string; readonly result: unknown }>;

async function parse(text: string, file: string, kind: FileKind): Promise<Tree> {
  const { parseYaml } = await import("./yaml-tree.js");
  const { validate } = await import("./validation.js");
  const { SCHEMAS } = await import("./schemas.js");
  const tree = parseYaml(text, file, kind.startsWith("shuttle"));
  await validate(SCHEMAS[kind], tree, [{ file, tree }], "the file");
  return tree;
}

/**
 * Reads and checks YAML files. Loading the parser and the validator takes longer than Node takes to start, so
 * each result is kept with the whole text that it came from.
 */
export class Documents {
  readonly #earlier: Results;
  readonly #used: Results = {};
  #isChanged = false;

  constructor(
    private readonly state: State,
    private readonly build: string,
  ) {
    const saved = state.recall<{ build: string; results: Results }>(CACHE);
    this.#earlier = saved?.build === build ? saved.results : {};
  }

  async read(file: string, kind: FileKind): Promise<Field> {
    const text = readTextFile(file, { name: shownPath(file), maxBytes: MOST_BYTES });
    return new Field(file, await this.once(`${kind} ${file}`, text, () => parse(text, file, kind)));
  }

  /** The result of `compute`, unless an earlier run has it for the same key and input. */
  async once<T>(key: string, input: string, compute: () => Promise<T>): Promise<T> {
    const earlier = this.#earlier[key];
    this.#used[key] = earlier?.input === input ? earlier : { input, result: await compute() };
    this.#isChanged ||= this.#used[key] !== earlier;
    return this.#used[key].result as T;
  }

  save(): void {
    if (this.#isChanged) this.state.remember(CACHE, { build: this.build, results: this.#used });
  }
}
