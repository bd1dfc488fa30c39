import type { SyntaxRule } from "./dialect.js";
import { parseExpression } from "./expressions.js";
import { closureOf, parseClosure } from "./functions.js";
import type { Parser } from "./parser.js";
import { parseBlock, parseBlockBody } from "./statements.js";
import { isName, type Token } from "./tokens.js";
import type { Custom, Node } from "./tree.js";

/** The markers that take one token: what they accept, and how they word a refusal. */
const SINGLE: Readonly<Record<string, [accepts: (token: Token) => boolean, wanted: string]>> = {
  $ident$: [({ kind }) => kind === "name", "name of a variable"],
  $symbol$: [({ kind, text }) => (kind === "symbol" || kind === "reserved") && !isName(text), "a symbol"],
  $token$: [({ kind }) => kind !== "end" && kind !== "template", "a token"],
  $bool$: [
    ({ kind, text }) => kind === "symbol" && (text === "true" || text === "false"),
    "'true' or 'false'",
  ],
  $int$: [({ kind }) => kind === "int", "an integer number"],
  $float$: [({ kind }) => kind === "float", "a floating-point number"],
  $string$: [({ kind }) => kind === "string", "a string"],
};

function inputOf(marker: string, { text, value, at }: Token): Node {
  if (marker === "$ident$") return { kind: "variable", name: text, at };
  if (marker === "$bool$") return { kind: "literal", type: "bool", value: text === "true", at };
  if (marker === "$int$") return { kind: "literal", type: "int", value: value as bigint, at };
  return { kind: "literal", type: marker === "$float$" ? "float" : "string", value: text, at };
}

function parseNested(p: Parser, depth: number, marker: string): Node | undefined {
  const { at } = p.token;
  if (marker === "$expr$") return parseExpression(p, depth);
  if (marker === "$block$") return parseBlock(p, depth);
  if (marker === "$func$") {
    if (p.sees("|") || p.sees("||")) return parseClosure(p, depth);
    return closureOf(p, [], at, () => parseBlock(p, depth));
  }
  if (marker !== "$inner$") return undefined;
  const block = parseBlockBody(p, depth, at);
  p.advance();
  return block;
}

function ask(p: Parser, rule: SyntaxRule, ...question: Parameters<SyntaxRule["next"]>): string | undefined {
  let wanted: unknown;
  try {
    wanted = rule.next(...question) ?? undefined;
  } catch (error) {
    throw p.blindFault(error instanceof Error ? error.message : String(error));
  }
  if (wanted === undefined || (typeof wanted === "string" && wanted !== "")) return wanted;
  throw new TypeError(`The parser of the syntax '${question[0][0]}' must give a symbol or undefined`);
}

function spelling({ kind, text }: Token): string {
  return kind === "string" ? `"${text}"` : kind === "error" ? "" : text;
}

/** Follows a host's rule from its first symbol until the rule asks for nothing more. */
export function parseCustom(p: Parser, depth: number, rule: SyntaxRule): Custom {
  const { text: first, at } = p.advance();
  const symbols = [first];
  const inputs: Node[] = [];
  const state = {};
  let last = first;
  let wanted = ask(p, rule, symbols, spelling(p.token), state);

  /** Characters that are asked for one after another make one input. */
  const parseRaw = (): Node => {
    const start = p.previousEnd;
    let value = "";
    for (; wanted === "$raw$"; wanted = ask(p, rule, symbols, p.lexer.character(p.previousEnd).text, state)) {
      p.token = p.lexer.character(p.previousEnd);
      if (p.atEnd()) throw p.fault("Script is incomplete");
      p.previousEnd = p.token.end;
      value += p.token.text;
      symbols.push(p.token.text);
    }
    p.advance();
    return { kind: "literal", type: "string", value, at: start };
  };

  while (wanted !== undefined) {
    const { token } = p;
    if (wanted.startsWith("$$")) {
      inputs.push({ kind: "literal", type: "string", value: wanted, at });
      break;
    }
    last = wanted;
    if (wanted === "$raw$") {
      inputs.push(parseRaw());
      continue;
    }
    const nested = parseNested(p, p.deeper(depth, token.at), wanted);
    if (nested) inputs.push(nested);
    else if (Object.hasOwn(SINGLE, wanted)) {
      if (!SINGLE[wanted][0](token)) throw p.fault(`Expecting ${SINGLE[wanted][1]}`);
      inputs.push(inputOf(wanted, token));
    } else if (token.text !== wanted || token.kind === "string" || token.kind === "char") {
      throw p.missing(wanted, `for '${first}' expression`);
    }
    symbols.push(nested ? wanted : p.advance().text);
    wanted = ask(p, rule, symbols, spelling(p.token), state);
  }
  const endsWithBlock = ["$block$", "$inner$", "$func$", "}", ";"].includes(last);
  return { kind: "custom", rule, symbols, inputs, state, endsWithBlock, at };
}
