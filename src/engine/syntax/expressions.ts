import { checkBoolean } from "./literal-checks.js";
import type { Parser } from "./parser.js";
import { parsePrimary } from "./primaries.js";
import type { Offset } from "./source.js";
import { parseJump } from "./statements.js";
import { FOREIGN_SYMBOLS, isName, PRECEDENCE } from "./tokens.js";
import type { Node } from "./tree.js";

const JUMPS = ["break", "continue", "return", "throw"];
const AFTER_OPEN_RANGE = [")", "]", "}", ",", ";", "=>"];

export function parseExpression(p: Parser, depth: number): Node {
  const inner = p.deeper(depth, p.token.at);
  const start: Node = p.sees("..") || p.sees("..=") ? unit(p.token.at) : parseUnary(p, inner);
  return parseBinary(p, inner, 1, start);
}

/** The condition of an `if`, a loop or a switch case. */
export function parseCondition(p: Parser, depth: number): Node {
  if (p.sees("{")) throw p.fault("Expecting a boolean expression");
  const condition = parseExpression(p, depth);
  checkBoolean(condition);
  if (p.sees("=")) throw p.fault("Possibly a typo of '=='?");
  return condition;
}

function unit(at: Offset): Node {
  return { kind: "literal", type: "unit", at };
}

function parseUnary(p: Parser, depth: number): Node {
  if (!p.sees("-") && !p.sees("+") && !p.sees("!")) return parsePrimary(p, depth);
  const { text, at } = p.advance();
  const operand = parseUnary(p, p.deeper(depth, at));
  if (text !== "!" && operand.kind === "literal" && (operand.type === "int" || operand.type === "float")) {
    if (text === "+") return operand;
    if (operand.type === "int" && -operand.value === BigInt.asIntN(p.dialect.integerBits, -operand.value)) {
      return { ...operand, value: -operand.value, at };
    }
    const digits = String(operand.value);
    return { kind: "literal", type: "float", value: digits[0] === "-" ? digits.slice(1) : `-${digits}`, at };
  }
  return { kind: "operator", name: text, args: [operand], at };
}

/** The precedence of the next token as a binary operator, or 0. */
function precedence(p: Parser): number {
  const { kind, text } = p.token;
  if (kind === "symbol") return PRECEDENCE.get(text) ?? 0;
  if (kind !== "reserved") return 0;
  const custom = p.dialect.operators.get(text);
  if (custom !== undefined) return custom;
  // Custom syntax may be waiting for any symbol.
  if (isName(text) || p.dialect.rules.size > 0) return 0;
  throw p.fault(FOREIGN_SYMBOLS.get(text) ?? `Unknown operator: '${text}'`);
}

function parseOperand(p: Parser, depth: number, operator: string): Node {
  if (operator === "??" && p.within.statements && JUMPS.some((word) => p.sees(word)))
    return parseJump(p, depth);
  const isRange = operator === ".." || operator === "..=";
  return isRange && AFTER_OPEN_RANGE.some((symbol) => p.sees(symbol))
    ? unit(p.token.at)
    : parseUnary(p, depth);
}

function parseBinary(p: Parser, startDepth: number, lowest: number, first: Node): Node {
  let left = first;
  let depth = startDepth;
  let previousAt = first.at;
  for (let level = precedence(p); level >= lowest; level = precedence(p)) {
    const { text, at } = p.advance();
    let right = parseOperand(p, depth, text);
    const following = precedence(p);
    if (following > level || (following === level && text === "**")) {
      right = parseBinary(p, p.deeper(depth, previousAt), text === "**" ? level : level + 1, right);
    }
    depth = p.deeper(depth, previousAt);
    previousAt = at;
    left = combine(text, left, right, at);
  }
  return left;
}

function combine(name: string, left: Node, right: Node, at: Offset): Node {
  if (name === "&&" || name === "||" || name === "??") {
    if (name !== "??") [left, right].forEach(checkBoolean);
    return { kind: "logic", name, left, right, at };
  }
  if (name !== "in" && name !== "!in") return { kind: "operator", name, args: [left, right], at };
  const args = [right, left];
  const test: Node = { kind: "call", path: [], pathAt: at, name: "contains", args, inCallerScope: false, at };
  return name === "in" ? test : { kind: "operator", name: "!", args: [test], at };
}
