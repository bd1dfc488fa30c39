import { Engine } from "../engine/index.js";
import { readTextFile } from "../system/index.js";
import type { FlowDefinition } from "./definition.js";
import type { Flow } from "./flow.js";
import { FlowError } from "./flow-error.js";
import { checkedFlow } from "./reading/check.js";
import { LARGEST_YAML_BYTES, parseYaml, type Range, type Source } from "./reading/yaml.js";
import { quoted } from "./wording.js";

/** A flow as an object, as YAML text, or in a file. */
export type FlowSource = FlowDefinition | string | { readonly file: string };

export interface Reading {
  /** For scripts that use syntax of the host's own. */
  readonly engine?: Engine;
  /** A flow that is confined to a context names no other, and no file. */
  readonly confinedTo?: string;
}

let plainEngine: Engine | undefined;

function fileOf(source: FlowSource): string | undefined {
  const { file, ...others } = Object(source);
  return typeof file === "string" && Object.keys(others).length === 0 ? file : undefined;
}

/** @internal Reads and checks a flow. The files that an object or a text names are in the working folder. */
export function readFlow(given: FlowSource, { engine, confinedTo }: Reading = {}): Flow {
  const isConfined = confinedTo !== undefined;
  const file = isConfined || typeof given === "string" ? undefined : fileOf(given);
  const nowhere = (): undefined => undefined;
  let source: Source = { value: given, spotOf: nowhere, typedAt: nowhere, rangeOf: nowhere };
  if (file !== undefined) source = parseYaml(readTextFile(file, { maxBytes: LARGEST_YAML_BYTES }), file);
  if (typeof given === "string") {
    if (!isConfined && given.length < 4096 && /^[^\n{]+\.ya?ml$/.test(given))
      throw new FlowError("invalid", `A text is read as YAML. For a file, give { file: ${quoted(given)} }`);
    source = parseYaml(given.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), undefined);
  }
  plainEngine ??= new Engine({ limits: { exprDepth: 128 } });
  const beside = isConfined ? null : (file ?? ".");
  return checkedFlow(source, { engine: engine ?? plainEngine, beside, onlyContext: confinedTo });
}

/** @internal The YAML of a flow file with the content of the files that it names, for a server. Its lines stay. */
export function inlinedFlow(file: string, reading: Reading = {}): string {
  const { steps } = readFlow({ file }, reading);
  const text = readTextFile(file, { maxBytes: LARGEST_YAML_BYTES });
  const source = parseYaml(text, file);
  const edits = new Map<number, { end: number; content: string }>();
  const replace = (range: Range | undefined, content: string): void => {
    if (range) edits.set(range[0], { end: range[1], content });
  };
  for (const step of steps) {
    const path = ["steps", step.name];
    if (step.kind === "script") {
      replace(source.rangeOf([...path, "file"], "key"), "script");
      replace(source.rangeOf([...path, "file"], "value"), JSON.stringify(step.script));
      continue;
    }
    const keys = [...path, "approval", "signers", "keys"];
    for (const [index, key] of (step.signers?.keys ?? []).entries())
      replace(
        source.rangeOf([...keys, index], "value") ?? source.rangeOf(keys, "value"),
        JSON.stringify(key),
      );
  }
  let inlined = "";
  let copied = 0;
  for (const [start, { end, content }] of [...edits].sort(([a], [b]) => a - b)) {
    inlined += text.slice(copied, start) + content + (text[end - 1] === "\n" ? "\n" : "");
    copied = end;
  }
  return inlined + text.slice(copied);
}
