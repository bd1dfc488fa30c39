import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type Node,
  Parser,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { t } from "../../engine/index.js";
import { quoted } from "../wording.js";
import { type Path, refuse, type Spot } from "./problems.js";
import { offsetInScalar } from "./scalar-offset.js";

export const LARGEST_YAML_BYTES: number = 8 * 2 ** 20;
const MOST_TOKENS = 1_000_000;
const MOST_LEVELS = 64;
/** Counted in characters with aliases expanded, and a few for each value. */
const LARGEST_EXPANDED = 32 * 2 ** 20;
const SIZE_OF_VALUE = 32;

export type Range = readonly [start: number, end: number, ...number[]];

/** A flow as it was given, with the way back from each value to its place. */
export interface Source {
  readonly value: unknown;
  /** Where a value is written, or its key, or a character of its text. */
  spotOf(path: Path, part?: "key" | number): Spot | undefined;
  /** A number or a truth value as it was typed. */
  typedAt(path: Path): string | undefined;
  rangeOf(path: Path, part: "key" | "value"): Range | undefined;
}

interface Entry {
  readonly key: Node | null;
  readonly node: Node | null;
}

/** The parser's own loop, which stops at the limits where that would go on. */
function* tokensOf(text: string, fail: (message: string, offset: number) => never): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (++count > MOST_TOKENS) fail(`A flow may have ${MOST_TOKENS} tokens of YAML at most`, parser.offset);
    if (parser.stack.length > MOST_LEVELS) fail(`Values may nest ${MOST_LEVELS} deep at most`, parser.offset);
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

function documentOf(text: string, fail: (message: string, offset: number) => never): Document.Parsed {
  // The library's test for repeated keys takes quadratic time.
  const composer = new Composer({ intAsBigInt: true, stringKeys: true, uniqueKeys: false, merge: false });
  const [document, second] = composer.compose(tokensOf(text, fail), true, text.length);
  const [error] = [...document.errors, ...document.warnings.filter(({ code }) => code.startsWith("TAG"))];
  if (error) {
    const noBreak = /(?<=^ *|:)\u00a0/m.exec(text);
    if (noBreak)
      fail("This is not valid YAML: it has a no-break space where it needs a plain one", noBreak.index);
    fail(`This is not valid YAML: ${error.message}`, error.pos[0]);
  }
  if (second) fail("A file holds one flow, and a second document begins here", second.range[0]);
  return document;
}

/** `1.0` stays a float, and a large integer keeps its digits. */
function scalarOf({ value }: Scalar): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return typeof value === "number" ? t.float.of(value) : value;
}

export function parseYaml(text: string, file: string | undefined): Source {
  const fail = (message: string, offset = 0): never => refuse(message, { file, text, offset });
  if (Buffer.byteLength(text) > LARGEST_YAML_BYTES)
    refuse(`A flow may have ${LARGEST_YAML_BYTES / 2 ** 20} MiB of YAML at most`, undefined);
  const root = documentOf(text, fail).contents;
  const anchors = new Map<string, { value: unknown; size: number; node: Node }>();
  const targets = new Map<Node, Node>();
  /** What each map has, with its merges made. */
  const entries = new Map<Node, Map<string, Entry>>();
  let size = 0;

  const resolved = (node: Node | null): Node | null => (node && targets.get(node)) ?? node;

  function mapOf(map: YAMLMap): Record<string, unknown> {
    const own = new Set<string>();
    const places = new Map<string, Entry>();
    const values = new Map<string, unknown>();
    for (const { key, value: node } of map.items as { key: Scalar | null; value: Node | null }[]) {
      const name = String(key?.value ?? "");
      const value = convert(node);
      if (own.has(name)) fail(`The key ${quoted(name)} is given twice`, key?.range?.[0]);
      own.add(name);
      if (name !== "<<" || key?.type !== "PLAIN") {
        places.set(name, { key, node });
        values.set(name, value);
        continue;
      }
      const merged = resolved(node);
      for (const [index, source] of (isSeq<Node>(merged) ? merged.items : [node]).entries()) {
        const inherited = entries.get(resolved(source) as Node) ?? fail("'<<' merges maps", key.range?.[0]);
        const from = (Array.isArray(value) ? value[index] : value) as Record<string, unknown>;
        for (const [other, entry] of inherited) {
          if (places.has(other)) continue;
          places.set(other, entry);
          values.set(other, from[other]);
        }
      }
    }
    entries.set(map, places);
    return Object.fromEntries(values);
  }

  function convert(node: Node | null): unknown {
    if (node === null) return null;
    const before = size;
    let value: unknown;
    size += SIZE_OF_VALUE;
    if (isAlias(node)) {
      const anchor =
        anchors.get(node.source) ??
        fail(`There is no anchor ${quoted(node.source)} before this`, node.range?.[0]);
      targets.set(node, anchor.node);
      size += anchor.size;
      value = anchor.value;
    } else if (isScalar(node)) {
      size += node.source?.length ?? 0;
      value = scalarOf(node);
    } else value = isMap(node) ? mapOf(node) : node.items.map((item) => convert(item as Node));
    if (size > LARGEST_EXPANDED) fail("The flow is too large once its aliases are expanded", node.range?.[0]);
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before, node });
    return value;
  }

  /** For a path that leads nowhere it gives the key of the last thing on the way. */
  function entryAt(path: Path): Entry {
    let entry: Entry = { key: null, node: root };
    for (const step of path) {
      const node = resolved(entry.node);
      const item = isSeq<Node>(node) ? node.items[step as number] : undefined;
      const next = item ? { key: item, node: item } : entries.get(node as Node)?.get(step as string);
      if (!next) return { key: entry.key, node: null };
      entry = next;
    }
    return entry;
  }

  return {
    value: convert(root),
    spotOf(path, part) {
      const { key, node: written } = entryAt(path);
      const node = resolved(written);
      if (typeof part === "number" && isScalar(node))
        return { file, text, offset: offsetInScalar(text, node, part) };
      const isAtKey = part === "key" || !isScalar(node) || node.value === null;
      return { file, text, offset: ((isAtKey ? key : node) ?? root)?.range?.[0] ?? 0 };
    },
    typedAt(path) {
      const node = resolved(entryAt(path).node);
      return isScalar(node) && /^(bigint|number|boolean)$/.test(typeof node.value) ? node.source : undefined;
    },
    rangeOf(path, part) {
      const { key, node } = entryAt(path);
      return (node && (part === "key" ? key : node)?.range) ?? undefined;
    },
  };
}
