import { Document, Pair, Scalar, type ScalarTag, YAMLMap, YAMLSeq } from "yaml";
import type { Tree } from "../tree.js";

/** Prints a number or a truth value as it was typed. */
const AS_TYPED: ScalarTag = {
  tag: "!typed",
  default: true,
  identify: (value) => value instanceof String,
  resolve: (text) => text,
  stringify: ({ value }) => String(value),
};

function nodeOf(tree: Tree): Scalar | YAMLMap | YAMLSeq {
  if (tree.kind === "list") return Object.assign(new YAMLSeq(), { items: tree.items.map(nodeOf) });
  if (tree.kind === "map") {
    const items = tree.entries.map(([key, value]) => new Pair(new Scalar(key), nodeOf(value)));
    return Object.assign(new YAMLMap(), { items });
  }
  if (tree.kind === "null") return new Scalar(null);
  return new Scalar(tree.kind === "string" ? tree.text : Object(tree.text));
}

/** YAML without a final line end. */
export function yamlText(tree: Tree): string {
  const document = new Document(nodeOf(tree), { customTags: [AS_TYPED] });
  return document.toString({ lineWidth: 0, indentSeq: false }).replace(/\n$/, "");
}
