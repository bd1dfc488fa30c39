import { parseCustom } from "./custom.js";
import { parseExpression } from "./expressions.js";
import { parseClosure } from "./functions.js";
import { checkIndex } from "./literal-checks.js";
import type { Parser } from "./parser.js";
import type { Offset } from "./source.js";
import { parseBlockBody, parseControl } from "./statements.js";
import {
  FOREIGN_SYMBOLS,
  KEYWORD_FUNCTIONS,
  KEYWORD_METHODS,
  reservedMessage,
  type Token,
} from "./tokens.js";
import type { Node, Step } from "./tree.js";

/** An operand with the indexes, properties and method calls that follow it. */
export function parsePrimary(p: Parser, depth: number): Node {
  const root = parseOperand(p, depth);
  const steps: Step[] = [];
  const stepsAt = p.token.at;
  for (let inner = depth; ; ) {
    const { text, at } = p.token;
    const optional = text[0] === "?";
    if (p.sees("[") || p.sees("?[")) {
      p.require("indexing");
      p.advance();
      inner = p.deeper(inner, at);
      const index = parseExpression(p, p.deeper(inner, at));
      if (steps.length === 0) checkIndex(root, index);
      p.expect("]", "for a matching [ in this index expression");
      steps.push({ kind: "index", index, optional, at });
    } else if (p.sees(".") || p.sees("?.")) {
      p.require("objects");
      p.advance();
      inner = p.deeper(inner, at);
      steps.push(parseMember(p, inner, optional));
    } else {
      return steps.length === 0 ? root : { kind: "chain", root, steps, stepsAt, at: root.at };
    }
  }
}

function parseMember(p: Parser, depth: number, optional: boolean): Step {
  const { kind, text: name, at } = p.token;
  if (kind !== "name" && !isKeywordCall(p, KEYWORD_METHODS)) {
    throw p.blindFault(kind === "reserved" ? reservedMessage(name) : "Expecting name of a property");
  }
  p.advance();
  if (p.sees("::")) throw p.fault("Invalid symbol encountered: '::'");
  if (acceptBang(p))
    throw p.fault("method-call style does not support running within the caller's scope", at);
  if (!opensArguments(p.token)) return { kind: "property", name, optional, at };
  return { kind: "method", name, args: parseArguments(p, depth, name, at), optional, at };
}

function opensArguments({ kind, text }: Token): boolean {
  return kind === "symbol" && (text === "(" || text === "()");
}

/** The `!` of `name!(…)` */
function acceptBang(p: Parser): boolean {
  if (!p.accept("!")) return false;
  if (opensArguments(p.token)) return true;
  throw p.blindFault("Expecting '(' to start arguments list of function call");
}

function isKeywordCall(p: Parser, allowed: ReadonlySet<string>): boolean {
  const { kind, text } = p.token;
  if (kind !== "reserved" || !allowed.has(text) || p.dialect.disabledSymbols.has(text)) return false;
  const following = p.lexer.next(p.token);
  return opensArguments(following) || (following.kind === "symbol" && following.text === "!");
}

function parseOperand(p: Parser, depth: number): Node {
  const { kind, text, value, at } = p.token;
  switch (kind) {
    case "end":
      throw p.fault("Script is incomplete");
    case "int":
      p.advance();
      return { kind: "literal", type: "int", value: value as bigint, at };
    case "float":
    case "char":
      p.advance();
      return { kind: "literal", type: kind, value: text, at };
    case "string":
      return textOf(p, p.advance());
    case "template":
      return parseTemplate(p, depth);
    case "name":
      return parseName(p, depth);
    case "reserved":
      return parseReserved(p, depth);
    default:
      return parseSymbol(p, depth);
  }
}

function parseReserved(p: Parser, depth: number): Node {
  const { text, at } = p.token;
  const rule = p.dialect.rules.get(text);
  if (rule) return parseCustom(p, p.deeper(depth, at), rule);
  if (isKeywordCall(p, KEYWORD_FUNCTIONS)) return parseName(p, depth);
  if (text !== "this" || p.dialect.disabledSymbols.has(text)) {
    throw p.fault(FOREIGN_SYMBOLS.get(text) ?? reservedMessage(text));
  }
  if (!p.within.inFunction) throw p.fault("'this' can only be used in functions");
  p.advance();
  return { kind: "this", at };
}

function parseSymbol(p: Parser, depth: number): Node {
  const { text, at } = p.token;
  if (p.accept("()")) return { kind: "literal", type: "unit", at };
  if (p.accept("true") || p.accept("false"))
    return { kind: "literal", type: "bool", value: text === "true", at };
  if (p.accept("(")) {
    const inner = parseExpression(p, p.deeper(depth, at));
    p.expect(")", "for a matching ( in this expression");
    return inner;
  }
  // A range that is open at its start begins at 0, also after an operator: `1 + ..3` is `1 + 0..3`.
  if (p.sees("..") || p.sees("..=")) return { kind: "literal", type: "int", value: 0n, at };
  if (p.sees("[")) return parseArray(p, p.deeper(depth, at));
  if (p.sees("#{")) return parseMap(p, p.deeper(depth, at));
  if ((p.sees("|") || p.sees("||")) && p.within.statements) return parseClosure(p, depth);
  const control = parseControl(p, depth);
  if (control) return control;
  throw p.fault(`Unexpected '${text}'`);
}

function parseName(p: Parser, depth: number): Node {
  const path: string[] = [];
  const pathAt = p.token.at;
  let { text: name, at } = p.advance();
  while (p.sees("::")) {
    p.require("modules");
    p.advance();
    path.push(name);
    ({ name, at } = p.variable());
  }
  if (p.sees("!") && path.length > 0) throw p.fault("Unexpected '!'");
  const inCallerScope = acceptBang(p);
  if (opensArguments(p.token)) {
    return { kind: "call", path, pathAt, name, args: parseArguments(p, depth, name, at), inCallerScope, at };
  }
  if (path.length === 0) return { kind: "variable", name, at };
  return { kind: "moduleVariable", path, name, nameAt: at, at: pathAt };
}

function parseArguments(p: Parser, depth: number, name: string, at: Offset): Node[] {
  const args: Node[] = [];
  if (p.advance().text === "()") return args;
  while (!p.accept(")")) {
    if (args.length > 0 || !p.atEnd()) args.push(parseExpression(p, p.deeper(depth, at)));
    if (p.atEnd()) throw p.missing(")", `to close the arguments list of this function call '${name}'`);
    if (!p.sees(")")) p.expect(",", `to separate the arguments to function call '${name}'`);
  }
  return args;
}

function textOf(p: Parser, { text, at }: Token): Node {
  p.checkSize("Length of string", text.length, p.dialect.stringSize, at);
  return { kind: "literal", type: "string", value: text, at };
}

function parseTemplate(p: Parser, depth: number): Node {
  const { at } = p.token;
  const inner = p.deeper(depth, at);
  const parts: Node[] = [];
  for (;;) {
    const piece = p.advance();
    if (piece.text) parts.push(textOf(p, piece));
    if (piece.kind === "string") return { kind: "template", parts, at };
    parts.push(parseBlockBody(p, inner, p.advance().at));
    p.token = p.lexer.resumeTemplate(p.token);
  }
}

function parseArray(p: Parser, depth: number): Node {
  p.require("indexing");
  const { at } = p.advance();
  const items: Node[] = [];
  while (!p.accept("]")) {
    if (p.atEnd()) throw p.missing("]", "to end this array literal");
    p.checkSize("Size of array literal", items.length + 1, p.dialect.arraySize, p.token.at);
    items.push(parseExpression(p, p.deeper(depth, at)));
    if (!p.sees("]") && !p.atEnd()) p.expect(",", "to separate the items of this array literal");
  }
  return { kind: "array", items, at };
}

function parseMap(p: Parser, depth: number): Node {
  p.require("objects");
  const { at } = p.advance();
  const keys = new Set<string>();
  const values: Node[] = [];
  const unclosed = "to end this object map literal";
  while (!p.accept("}")) {
    const { kind, text } = p.token;
    p.refuseReserved();
    if (kind !== "name" && kind !== "string") {
      const isKey = kind === "template" || (keys.size > 0 && kind !== "end");
      throw isKey ? p.fault("Expecting name of a property") : p.missing("}", unclosed);
    }
    if (keys.has(text)) throw p.fault(`Duplicated property for object map literal: ${text}`);
    keys.add(text);
    p.advance();
    p.expect(":", `to follow the property '${text}' in this object map literal`);
    p.checkSize("Number of properties in object map literal", keys.size, p.dialect.mapSize, p.token.at);
    values.push(parseExpression(p, p.deeper(depth, at)));
    if (p.token.kind === "name") throw p.missing(",", "to separate the items of this object map literal");
    if (!p.accept(",") && !p.sees("}")) throw p.missing("}", unclosed);
  }
  return { kind: "map", keys: [...keys], values, at };
}
