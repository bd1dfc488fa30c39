import { nearest } from "../analysis/spelling.js";
import type { FunctionTable } from "../runtime/environment.js";
import type { Fault } from "../runtime/fault.js";
import type { Library } from "../runtime/library.js";
import type { Namespace } from "../runtime/namespace.js";
import type { Native } from "../runtime/native.js";

/** What a failed script could have meant. */
export interface Vocabulary {
  readonly library: Library;
  readonly functions: FunctionTable;
  /** The names in the host's scope. */
  readonly variables: readonly string[];
  /** The modules that it had imported, by alias. */
  readonly imports: ReadonlyMap<string | undefined, Namespace>;
}

const MOST_OVERLOADS = 4;

function suggestion(word: string, candidates: Iterable<string>): string | undefined {
  const near = nearest(word, candidates);
  return near && `did you mean '${near}'?`;
}

/** The names that a script declares, found by their surroundings, since its tree may be gone. */
function declaredIn(text: string): string[] {
  const lists = text.matchAll(
    /\b(?:let|const|for)\s+(\w+)|(?:\bfn\s+[\w.]+|\bfor|\bcatch)\s*\(([\w\s,]*)\)|\|([\w ,]+)\|/g,
  );
  return [...lists].flatMap((match) => (match[1] ?? match[2] ?? match[3]).match(/\w+/g) ?? []);
}

function memberHint(path: string, { library, imports }: Vocabulary): string | undefined {
  const [root, ...rest] = path.split("::");
  const name = rest.pop() as string;
  const module = rest.reduce(
    (parent, child) => parent?.children.get(child),
    imports.get(root) ?? library.staticModules.get(root),
  );
  if (!module) return undefined;
  const functions = module.environment?.functions.all().map(({ node }) => node) ?? [];
  if (functions.some((fn) => fn.name === name && fn.isPrivate)) return `'${name}' is private to its module`;
  return (
    overloadsHint(module.natives.named(name)) ??
    suggestion(name, [
      ...module.variables.keys(),
      ...module.natives.names(),
      ...functions.map((fn) => fn.name),
    ])
  );
}

function variableHint(fault: Fault, name: string, vocabulary: Vocabulary): string | undefined {
  if (name.includes("::")) return memberHint(name, vocabulary);
  const declared = [...declaredIn(fault.source?.text ?? ""), ...vocabulary.variables];
  if (!declared.includes(name)) return suggestion(name, declared);
  const inFunction = vocabulary.functions.all().some(({ node }) => node.at < fault.at && fault.at < node.end);
  if (!inFunction) return `'${name}' is declared later, or in a block that has ended`;
  return `a function cannot see the variables outside it: pass '${name}' as an argument, or use global::${name} for a constant`;
}

function overloadsHint(natives: readonly Native[]): string | undefined {
  if (natives.length === 0) return undefined;
  const forms = [...new Set(natives.map(({ shown }) => shown))];
  return `it takes ${forms.slice(0, MOST_OVERLOADS).join(" or ")}${forms.length > MOST_OVERLOADS ? " or …" : ""}`;
}

function functionHint(name: string, vocabulary: Vocabulary): string | undefined {
  if (name.includes("::")) return memberHint(name, vocabulary);
  if (!/^\w+$/.test(name)) return undefined;
  const { library, functions } = vocabulary;
  const own = functions
    .named(name)
    .map(({ node }) => `${name}(${node.params.map((param) => param.name).join(", ")})`);
  if (own.length > 0)
    return `the script defines ${own.join(" and ")}; a method call's receiver is 'this', not an argument`;
  const known = [
    ...functions.all().map(({ node }) => node.name),
    ...library.names().filter((other) => /^\w+$/.test(other)),
  ];
  return overloadsHint(library.named(name)) ?? suggestion(name, known);
}

export function hintFor(fault: Fault, vocabulary: Vocabulary): string | undefined {
  const { kind, details, hint, message } = fault;
  if (hint) return hint;
  if (kind === "VariableNotFound") return variableHint(fault, String(details?.variable), vocabulary);
  if (kind === "FunctionNotFound") return functionHint(String(details?.function).split(" (")[0], vocabulary);
  if (kind === "ModuleNotFound") {
    const roots = [...vocabulary.imports.keys(), ...vocabulary.library.staticModules.keys()];
    return suggestion(
      String(details?.module),
      roots.filter((root) => root !== undefined),
    );
  }
  const property = kind === "DotExpr" ? /'(\w+)'/.exec(message)?.[1] : undefined;
  if (!property) return undefined;
  if (message.includes("type '()'"))
    return "the value is (), as a missing property of a map is; '?.' skips it";
  const getters = vocabulary.library
    .names()
    .flatMap((name) => (name.startsWith("get$") ? name.slice(4) : []));
  return vocabulary.library.named(property).length > 0 && !getters.includes(property)
    ? `'${property}' is a method: call it as ${property}()`
    : suggestion(property, getters);
}
