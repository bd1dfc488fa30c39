import {
  type Document,
  isAlias,
  isMap,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  visit,
  type YAMLMap,
} from "yaml";
import { ProjectError } from "../errors.js";
import { EMPTY, type Position, type Tree, type Scalar as TreeScalar } from "../tree.js";

const MOST_LEVELS = 64;
const TOO_DEEP = `Values may nest ${MOST_LEVELS} deep at most`;
/** Counted with aliases expanded. */
const MOST_VALUES = 200_000;
const MOST_CHARACTERS = 2 ** 22;
/** What text that was copied from a web page has in place of a space. */
const STRAY_SPACE = /[^\S \t]|\u200b/;
/** The truth values of YAML 1.1, which shuttle reads. */
const OLD_TRUTH = /^(?:(y|yes|on)|n|no|off)$/i;

function meaningOf(node: Scalar, hasOldTruth: boolean): Pick<TreeScalar, "kind" | "meaning"> {
  const { value, type, tag } = node;
  if (value === null) return { kind: "null" };
  if (typeof value === "bigint") return { kind: "int", meaning: String(value) };
  if (typeof value === "number") return { kind: "float", meaning: String(value) };
  if (typeof value === "boolean") return { kind: "bool", meaning: String(value) };
  const truth = hasOldTruth && type === "PLAIN" && !tag && OLD_TRUTH.exec(String(value));
  return truth ? { kind: "bool", meaning: String(truth[1] !== undefined) } : { kind: "string" };
}

/** What each alias stands for. The library would walk the whole document once for each. */
function targetsIn(document: Document): Map<Node, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Node, Node | undefined>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

export function parseYaml(text: string, file: string, hasOldTruth: boolean): Tree {
  const lineCounter = new LineCounter();
  // The library finds a repeated key by comparing every pair.
  const options = {
    lineCounter,
    uniqueKeys: false,
    intAsBigInt: true,
    prettyErrors: false,
    stringKeys: true,
  };
  const document = parseDocument(text, options);
  const positionAt = (offset = 0): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const refusal = (message: string, position: Position, hint?: string): ProjectError =>
    new ProjectError(message, { place: { file, ...position }, hint });
  let [count, characters] = [0, 0];
  const counted = (text: string, position: Position): string => {
    characters += text.length;
    if (characters <= MOST_CHARACTERS) return text;
    throw refusal(
      `With its aliases expanded, a file may hold ${MOST_CHARACTERS} characters at most`,
      position,
    );
  };

  function entriesOf(map: YAMLMap, depth: number): [string, Tree][] {
    const entries = new Map<string, Tree>();
    const own = new Set<unknown>();
    for (const pair of map.items) {
      const key = pair.key as Scalar;
      if (own.has(key.value))
        throw refusal(
          `This is not valid YAML: the key '${key.value}' is there twice`,
          positionAt(key.range?.[0]),
        );
      own.add(key.value);
      counted(String(key.value), positionAt(key.range?.[0]));
      const value = treeOf(pair.value as Node | null, depth + 1, positionAt(key.range?.[0]));
      if (key.value !== "<<" || key.type !== "PLAIN") entries.set(String(key.value), value);
      else
        for (const source of value.kind === "list" ? value.items : [value]) {
          if (source.kind !== "map") throw refusal("'<<' can only merge maps", positionAt(key.range?.[0]));
          for (const [name, inherited] of source.entries)
            if (!entries.has(name)) entries.set(name, inherited);
        }
    }
    return [...entries];
  }

  function treeOf(node: Node | null, depth: number, position = positionAt(node?.range?.[0])): Tree {
    if (depth > MOST_LEVELS) throw refusal(TOO_DEEP, position);
    if (!isAlias(node) && ++count > MOST_VALUES)
      throw refusal(`A file may hold ${MOST_VALUES} values at most`, position);
    if (node === null) return { kind: "null", text: "", start: position, ...position };
    if (isAlias(node)) {
      const target = targets.get(node);
      if (!target) throw refusal(`There is no anchor '&${node.source}' before this alias`, position);
      return treeOf(target, depth, position);
    }
    if (isMap(node)) return { kind: "map", entries: entriesOf(node, depth), ...position };
    if (isSeq(node))
      return { kind: "list", items: node.items.map((item) => treeOf(item as Node, depth + 1)), ...position };
    const { line, column } = positionAt(node.range?.[0]);
    const start = node.type?.startsWith("BLOCK")
      ? { line: line + 1, column: 1 }
      : { line, column: column + Number(node.type !== "PLAIN") };
    return {
      ...meaningOf(node, hasOldTruth),
      text: counted(node.source ?? String(node.value), position),
      start,
      ...position,
    };
  }

  const [error] = document.errors;
  if (error?.code === "RESOURCE_EXHAUSTION") throw refusal(TOO_DEEP, positionAt(error.pos[0]));
  if (error) {
    const reason = error.code === "MULTIPLE_DOCS" ? "it holds more than one document" : error.message;
    const position = positionAt(error.pos[0]);
    const stray = STRAY_SPACE.exec(text.split("\n", position.line).at(-1) ?? "")?.[0];
    const code = stray?.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    throw refusal(
      `This is not valid YAML: ${reason}`,
      position,
      code && `the line holds U+${code}, which is no plain space`,
    );
  }
  const targets = targetsIn(document);
  const tree = treeOf(document.contents, 0);
  return tree.kind === "null" ? EMPTY : tree;
}
