import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/* Writes docs/library.md from the definitions in src/engine/stdlib/. */

export const PAGE = fileURLToPath(new URL("../docs/library.md", import.meta.url));

const INTRODUCTION = `<!-- biome-ignore-all format: This page is generated. -->

# The standard library

Every function that a script can call without an import. \`node tools/library-docs.js\` writes this page from
the definitions in \`src/engine/stdlib/\`.

- \`f(x, y)\` and \`x.f(y)\` are the same call. A function marked *property* can also be written \`x.f\`.
- \`&\` marks a first argument that the function changes. As a method, it fails on a constant.
- Positions count from 0, and from the end when negative. In strings they count code points. A span that
  reaches outside a string, an array or a blob is cut to fit.
- A function given to an array method may take the item, the item and its position, or no item, which is
  then \`this\`. Where the type is \`Fn or string\`, the name of a function will do.
- A \`sequence\` can only be looped over. \`type_of\` calls it \`range\`.
`;

/** What scripts call the type words that only the compiler tells apart. */
const TYPE_NAMES = {
  size: "int",
  text: "string",
  piece: "string or char",
  number: "int or float",
  exact: "int or decimal",
  fn: "Fn",
  callback: "Fn or string",
  openRange: "range",
  closedRange: "range",
  item: "any",
  items: "array",
  entry: "any",
  entries: "array",
  unit: "()",
};

function typeName(word) {
  return word.endsWith("[]") ? `array of ${typeName(word.slice(0, -2))}` : (TYPE_NAMES[word] ?? word);
}

function parameter({ mark, label, type }) {
  return `${mark && "&=*".includes(mark) ? "&" : ""}${label ? `${label}: ` : ""}${typeName(type)}`;
}

function table(title, headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows];
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  return `\n## ${title}\n\n${lines.map(line).join("")}`;
}

function functionRow({ name, params, result, flags }, doc) {
  const call = `\`${name}(${params.map(parameter).join(", ")})\`${flags.includes("get") ? " *property*" : ""}`;
  return [call, result === "unit" ? "" : typeName(result), doc];
}

/** One row for all the operators that take and give the same types. */
function operatorRows(signatures) {
  const rows = new Map();
  for (const { name, params, result } of signatures) {
    const types = [params.map(parameter).join(", "), params[0].mark === "&" ? "" : typeName(result)];
    const row = rows.get(String(types)) ?? { types, names: new Set() };
    row.names.add(`\`${name}\``);
    rows.set(String(types), row);
  }
  return [...rows.values()].map(({ types, names }) => [[...names].join(" "), ...types]);
}

export function libraryPage(packages, parseSignature) {
  const operators = [];
  const sections = packages.map(({ title, definitions }) => {
    const rows = [];
    for (const [text, doc] of definitions) {
      if (doc) rows.push(functionRow(parseSignature(text), doc));
      else if (!/^\w/.test(text)) operators.push(parseSignature(text));
    }
    return rows.length > 0 ? table(title, ["Function", "Gives", "Meaning"], rows) : "";
  });
  const note =
    "\nThe first row that fits applies. `a += b` and the like mean `a = a + b` unless they have a row.\n";
  return (
    INTRODUCTION +
    sections.join("") +
    table("Operators", ["Operators", "Operands", "Gives"], operatorRows(operators)) +
    note
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { outputFiles } = buildSync({
    stdin: {
      contents: 'export { PACKAGES } from "./index.ts"; export { parseSignature } from "./define.ts";',
      resolveDir: fileURLToPath(new URL("../src/engine/stdlib/", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    write: false,
  });
  const code = Buffer.from(outputFiles[0].contents).toString("base64");
  const { PACKAGES, parseSignature } = await import(`data:text/javascript;base64,${code}`);
  writeFileSync(PAGE, libraryPage(PACKAGES, parseSignature));
}
