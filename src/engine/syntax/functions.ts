import type { Parser } from "./parser.js";
import type { Offset } from "./source.js";
import { parseBlock, parseStatement } from "./statements.js";
import { isName, reservedMessage } from "./tokens.js";
import type { Block, Closure, FunctionNode, Variable } from "./tree.js";

/** Every closure's name starts like this, which no other name can. */
export const ANONYMOUS = "anon$";

function parseParams(p: Parser, close: string, name: string): Variable[] {
  const params = new Map<string, Variable>();
  while (!p.accept(close)) {
    const { kind, text } = p.token;
    if (kind === "reserved") throw p.fault(reservedMessage(text));
    if (kind !== "name" && !(kind === "symbol" && isName(text))) {
      const owner = name ? `function '${name}'` : "anonymous function or closure";
      throw p.missing(close, `to close the parameters list of ${owner}`);
    }
    const param = p.variable();
    if (params.has(param.name))
      throw p.fault(`Duplicated parameter ${param.name} for function ${name}`, param.at);
    params.set(param.name, param);
    if (!p.sees(close)) {
      p.expect(",", `to separate the parameters of ${name ? `function '${name}'` : "anonymous function"}`);
    }
  }
  return [...params.values()];
}

function parseName(p: Parser): string {
  if (p.token.kind === "reserved") throw p.fault(reservedMessage(p.token.text));
  if (p.token.kind !== "name") throw p.blindFault("Expecting function name in function declaration");
  return p.advance().text;
}

function add(p: Parser, fn: FunctionNode): void {
  if (p.functions.push(fn) > p.dialect.functions) {
    throw p.fault(`Number of functions defined exceeds maximum limit`, fn.at);
  }
}

/** `private fn type.name(a, b) { … }`, which joins the script's functions. */
export function parseFunction(p: Parser, comments: string[]): void {
  p.require("functions");
  if (!p.within.topLevel) {
    throw p.fault(
      "Function definitions must be at global level and cannot be inside a block or another function",
    );
  }
  const isPrivate = p.accept("private");
  const { at } = p.token;
  if (!p.accept("fn")) throw p.blindFault("Expecting 'fn' following 'private'");

  const quoted = p.token.kind === "string";
  let name = quoted ? p.advance().text : parseName(p);
  let thisType: string | undefined;
  if (quoted || p.sees(".")) {
    p.expect(".", "after the type name for 'this'");
    thisType = name === "int" ? `i${p.dialect.integerBits}` : name === "float" ? "f64" : name;
    name = parseName(p);
  }

  if (!p.sees("(") && !p.sees("()")) throw p.blindFault(`Expecting parameters for function ${name}`);
  const params = p.advance().text === "(" ? parseParams(p, ")", name) : [];
  if (!p.sees("{")) throw p.blindFault(`Expecting body statement block for function ${name}`);
  const within = { inFunction: true, inLoop: false, maxDepth: p.dialect.functionExprDepth };
  const body = p.inside(within, () => parseBlock(p, 1));

  const signature = `${name}/${params.length}/${thisType ?? ""}`;
  if (p.signatures.has(signature)) {
    const count = params.length === 1 ? "1 parameter" : `${params.length || "no"} parameters`;
    throw p.fault(`Function ${name} with ${count} already exists`, at);
  }
  p.signatures.add(signature);
  add(p, { form: "named", name, params, body, thisType, isPrivate, comments, at, end: p.token.at });
}

/** `|a, b| statement` */
export function parseClosure(p: Parser, depth: number): Closure {
  p.require("functions");
  const { text, at } = p.advance();
  const params = text === "|" ? parseParams(p, "|", "") : [];
  return closureOf(p, params, at, () => {
    const statement = p.atEnd() ? undefined : parseStatement(p, p.deeper(depth, at));
    return statement?.kind === "block"
      ? statement
      : { kind: "block", body: statement ? [statement] : [], at };
  });
}

export function closureOf(p: Parser, params: Variable[], at: Offset, parseBody: () => Block): Closure {
  const body = p.inside({ inFunction: true, inLoop: false, topLevel: false }, parseBody);
  const name = ANONYMOUS + at.toString(16).padStart(16, "0");
  const fn: FunctionNode = {
    form: "closure",
    name,
    params,
    body,
    isPrivate: false,
    comments: [],
    at,
    end: p.token.at,
  };
  add(p, fn);
  return { kind: "closure", fn, at };
}
