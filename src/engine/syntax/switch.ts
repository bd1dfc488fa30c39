import { parseCondition, parseExpression } from "./expressions.js";
import type { Parser } from "./parser.js";
import { SyntaxFault } from "./source.js";
import { endsItself, isConstantForm, parseStatement } from "./statements.js";
import type { Node, Operator, Switch, SwitchCase } from "./tree.js";

/** A range between integer literals, either of which may be left open. */
export function isRangePattern(node: Node): node is Operator {
  if (node.kind !== "operator" || (node.name !== ".." && node.name !== "..=")) return false;
  return node.args.every((end) => end.kind === "literal" && (end.type === "int" || end.type === "unit"));
}

function isEmptyRange({ name, args: [start, end] }: Operator): boolean {
  if (start.kind !== "literal" || start.type !== "int" || end.kind !== "literal" || end.type !== "int")
    return false;
  return name === ".." ? start.value >= end.value : start.value > end.value;
}

/** `a | b | c` parses as an operator, which a case takes apart again. */
function alternatives(node: Node): Node[] {
  return node.kind === "operator" && node.name === "|" ? node.args.flatMap(alternatives) : [node];
}

function parsePatterns(p: Parser, depth: number): Node[] {
  try {
    return alternatives(parseExpression(p, depth));
  } catch (fault) {
    throw fault instanceof SyntaxFault ? new SyntaxFault("Expecting literal expression", fault.at) : fault;
  }
}

export function parseSwitch(p: Parser, depth: number): Switch {
  const { at } = p.advance();
  const inner = p.deeper(depth, at);
  const subject = parseExpression(p, inner);
  p.expect("{", "to start a switch block");

  const cases: SwitchCase[] = [];
  let otherwise: Node | undefined;
  let otherwiseAt = at;
  let afterRange = false;
  while (!p.accept("}")) {
    if (p.atEnd()) throw p.missing("}", "to end this switch block");
    if (otherwise) throw p.fault("Default switch case must be the last", otherwiseAt);
    otherwiseAt = p.token.at;
    const patterns = p.accept("_") ? undefined : parsePatterns(p, inner);
    if (!patterns && p.sees("if")) throw p.fault("This switch case cannot have a condition");
    const guard = p.accept("if") ? parseCondition(p, inner) : undefined;
    p.expect("=>", "in this switch case");
    const parseBody = p.within.statements ? parseStatement : parseExpression;
    const statement = p.atEnd() ? undefined : p.inside({ topLevel: false }, () => parseBody(p, inner));
    const body: Node = { kind: "block", body: statement ? [statement] : [], at };

    for (const pattern of patterns ?? []) {
      if (isRangePattern(pattern)) afterRange ||= !isEmptyRange(pattern);
      else if (!isConstantForm(pattern) && !isFunctionName(pattern)) {
        throw p.fault("Expecting a literal expression", pattern.at);
      } else if (
        afterRange &&
        pattern.kind === "literal" &&
        (pattern.type === "int" || pattern.type === "float")
      ) {
        throw p.fault("Numeric switch case cannot follow a range case", pattern.at);
      }
    }
    if (patterns)
      cases.push({ patterns: patterns.filter((pattern) => !isFunctionName(pattern)), guard, body });
    else otherwise = body;

    if (p.accept(",") || p.sees("}")) continue;
    if (p.atEnd()) throw p.missing(")", "to end this switch block");
    if (!statement || !endsItself(statement))
      throw p.missing(",", "to separate the items in this switch block");
  }
  return { kind: "switch", subject, cases, otherwise, at };
}

/** `Fn("name")` is accepted as a case, though no value matches it. */
function isFunctionName(node: Node): boolean {
  return node.kind === "call" && node.name === "Fn" && node.args.length === 1 && isConstantForm(node.args[0]);
}
