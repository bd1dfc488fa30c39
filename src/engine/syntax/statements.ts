import { parseCondition, parseExpression } from "./expressions.js";
import { parseFunction } from "./functions.js";
import { checkIterable } from "./literal-checks.js";
import type { Parser } from "./parser.js";
import type { Offset } from "./source.js";
import { parseSwitch } from "./switch.js";
import { ASSIGNMENTS } from "./tokens.js";
import type { Assign, Block, Jump, Let, Node, Variable } from "./tree.js";

/** Statements up to the end of the script or, `inBraces`, up to a closing brace, which is left unread. */
export function parseStatements(p: Parser, depth: () => number, inBraces: boolean): Node[] {
  const body: Node[] = [];
  const atClose = (): boolean => (inBraces ? p.sees("}") : p.atEnd());
  while (!atClose()) {
    if (p.atEnd()) throw p.missing("}", "to terminate this block");
    const statement = parseStatement(p, depth());
    if (!statement) continue;
    body.push(statement);
    if (!atClose() && !p.accept(";") && !endsItself(statement)) {
      throw p.missing(";", "to terminate this statement");
    }
  }
  return body;
}

/** Whether a statement needs no semicolon or comma after it. */
export function endsItself(node: Node): boolean {
  if (node.kind === "custom") return node.endsWithBlock;
  return SELF_ENDING.has(node);
}

/** The same forms need a semicolon when they stand in parentheses, so the kind of node cannot tell. */
const SELF_ENDING = new WeakSet<Node>();

/** Reads a block's statements, after its opening brace and up to its closing one. */
export function parseBlockBody(p: Parser, depth: number, at: Offset): Block {
  const body = p.inside({ topLevel: false }, () => {
    if (p.within.statements) return parseStatements(p, () => p.deeper(depth, at), true);
    const value = parseExpression(p, p.deeper(depth, at));
    if (!p.sees("}")) throw p.missing("}", "to terminate this block");
    return [value];
  });
  return { kind: "block", body, at };
}

export function parseBlock(p: Parser, depth: number): Block {
  const { at } = p.token;
  p.expect("{", "to start a statement block");
  const block = parseBlockBody(p, depth, at);
  p.advance();
  return block;
}

/** The forms that are both statements and expressions. */
export function parseControl(p: Parser, depth: number): Node | undefined {
  const { kind, text, at } = p.token;
  if (kind !== "symbol") return undefined;
  switch (text) {
    case "{":
      return parseBlock(p, p.deeper(depth, at));
    case "if":
      return parseIf(p, p.deeper(depth, at));
    case "switch":
      return parseSwitch(p, p.deeper(depth, at));
    case "while":
    case "loop":
    case "do":
    case "for":
      if (!p.within.statements) return undefined;
      p.require("looping");
      return (text === "for" ? parseFor : parseLoop)(p, p.deeper(depth, at));
    default:
      return undefined;
  }
}

/** One statement. A function definition or a lone semicolon gives nothing. */
export function parseStatement(p: Parser, depth: number): Node | undefined {
  const comments = parseDocComments(p);
  const { kind, text, at } = p.token;
  const control = p.sees("try") ? parseTry(p, p.deeper(depth, at)) : parseControl(p, depth);
  if (control) {
    SELF_ENDING.add(control);
    return control;
  }
  switch (kind === "symbol" ? text : "") {
    case ";":
      p.advance();
      return undefined;
    case "fn":
    case "private":
      parseFunction(p, comments);
      return undefined;
    case "break":
    case "continue":
    case "return":
    case "throw":
      return parseJump(p, depth);
    case "let":
    case "const":
      return parseLet(p, p.deeper(depth, at), false);
    case "import":
      return parseImport(p, p.deeper(depth, at));
    case "export":
      return parseExport(p, p.deeper(depth, at));
    default:
      return parseAssignment(p, p.deeper(depth, at));
  }
}

function parseDocComments(p: Parser): string[] {
  const comments: string[] = [];
  const { at } = p.token;
  while (p.token.kind === "doc") comments.push(p.advance().text);
  if (comments.length > 0 && !(p.within.topLevel && (p.sees("fn") || p.sees("private")))) {
    throw p.fault("Doc-comment must be followed immediately by a function definition", at);
  }
  return comments;
}

function parseIf(p: Parser, depth: number): Node {
  const { at } = p.advance();
  const condition = parseCondition(p, p.deeper(depth, at));
  const whenTrue = parseBlock(p, p.deeper(depth, at));
  if (!p.accept("else")) return { kind: "if", condition, whenTrue, at };
  const whenFalse = (p.sees("if") ? parseIf : parseBlock)(p, p.deeper(depth, at));
  return { kind: "if", condition, whenTrue, whenFalse, at };
}

function parseLoopBody(p: Parser, depth: number): Block {
  return p.inside({ inLoop: true }, () => parseBlock(p, depth));
}

function parseLoop(p: Parser, depth: number): Node {
  const { text, at } = p.advance();
  const inner = p.deeper(depth, at);
  if (text !== "do") {
    const condition = text === "while" ? parseCondition(p, inner) : undefined;
    return { kind: "loop", form: "while", condition, body: parseLoopBody(p, inner), at };
  }
  const body = parseLoopBody(p, inner);
  const until = p.accept("until");
  if (!until) p.expect("while", "for the do statement");
  return {
    kind: "loop",
    form: until ? "do until" : "do while",
    condition: parseCondition(p, inner),
    body,
    at,
  };
}

function parseFor(p: Parser, depth: number): Node {
  const { at } = p.advance();
  const counted = p.accept("(");
  const item = p.variable();
  let counter: Variable | undefined;
  if (counted) {
    if (!p.accept(",")) throw p.blindFault("Expecting ',' after the iteration variable name");
    counter = p.variable();
    if (counter.name === item.name) throw p.fault(`Duplicated variable name: ${item.name}`, counter.at);
    p.expect(")", "to close the iteration variable");
  }
  p.expect("in", "after the iteration variable");
  if (p.sees("{")) throw p.fault("Expecting a boolean expression");
  const iterable = parseExpression(p, p.deeper(depth, at));
  checkIterable(iterable);
  return { kind: "for", item, counter, iterable, body: parseLoopBody(p, p.deeper(depth, at)), at };
}

function parseTry(p: Parser, depth: number): Node {
  const { at } = p.advance();
  const body = parseBlock(p, p.deeper(depth, at));
  if (!p.accept("catch")) throw p.blindFault("Expecting 'catch' for the 'try' statement");
  let caught: Variable | undefined;
  if (p.accept("(")) {
    caught = p.variable();
    if (!p.accept(")")) throw p.blindFault("Expecting ')' to enclose the catch variable");
  }
  return { kind: "try", body, caught, handler: parseBlock(p, p.deeper(depth, at)), at };
}

export function parseJump(p: Parser, depth: number): Jump {
  const to = p.token.text as Jump["to"];
  if ((to === "break" || to === "continue") && !p.within.inLoop) {
    throw p.fault("Break statement should only be used inside a loop");
  }
  const { at } = p.advance();
  const bare = to === "continue" || !startsExpression(p);
  return { kind: "jump", to, value: bare ? undefined : parseExpression(p, p.deeper(depth, at)), at };
}

const OPENERS = new Set("( () [ { #{ | || - + ! .. ..= true false if switch while loop do for".split(" "));

function startsExpression({ token: { kind, text } }: Parser): boolean {
  return kind === "symbol" ? OPENERS.has(text) : kind !== "end";
}

function parseLet(p: Parser, depth: number, exported: boolean): Let {
  const { text, at } = p.advance();
  const variable = p.variable();
  const value = p.accept("=") ? parseExpression(p, p.deeper(depth, at)) : undefined;
  return { kind: "let", variable, value, constant: text === "const", exported, at };
}

function parseImport(p: Parser, depth: number): Node {
  p.require("modules");
  const { at } = p.advance();
  const path = parseExpression(p, p.deeper(depth, at));
  return { kind: "import", path, alias: p.accept("as") ? p.variable().name : undefined, at };
}

function parseExport(p: Parser, depth: number): Node {
  p.require("modules");
  if (!p.within.topLevel) throw p.fault("Export statement can only appear at global level");
  const { at } = p.advance();
  if (p.sees("let") || p.sees("const")) return parseLet(p, p.deeper(depth, at), true);
  const variable = p.variable();
  return { kind: "export", variable, alias: p.accept("as") ? p.variable().name : variable.name, at };
}

/** An expression, or an assignment when one of its operators follows. */
function parseAssignment(p: Parser, depth: number): Node {
  const left = parseExpression(p, depth);
  if (p.token.kind !== "symbol" || !ASSIGNMENTS.has(p.token.text)) return left;
  const { text, at } = p.advance();
  const value = parseExpression(p, depth);
  return {
    kind: "assign",
    target: assignable(p, left, at),
    operator: text.slice(0, -1) || undefined,
    value,
    at,
  };
}

function assignable(p: Parser, node: Node, operatorAt: Offset): Assign["target"] {
  const refused = "Expression cannot be assigned to";
  const isVariable = ({ kind }: Node): boolean =>
    kind === "variable" || kind === "moduleVariable" || kind === "this";
  if (node.kind === "chain") {
    const method = node.steps.find((step) => step.kind === "method");
    if (method || !isVariable(node.root)) throw p.fault(refused, method?.at ?? node.root.at);
    return node;
  }
  if (isVariable(node)) return node as Assign["target"];
  if (node.kind === "logic") throw p.fault("Possibly a typo of '=='?", operatorAt);
  throw p.fault(isConstantForm(node) ? "Cannot assign to a constant value" : refused, node.at);
}

/** A literal, or an array or a map of them. */
export function isConstantForm(node: Node): boolean {
  if (node.kind === "array") return node.items.every(isConstantForm);
  if (node.kind === "map") return node.values.every(isConstantForm);
  return node.kind === "literal";
}
