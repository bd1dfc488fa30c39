import type { Dialect } from "./dialect.js";
import { parseExpression } from "./expressions.js";
import { Parser } from "./parser.js";
import { parseStatements } from "./statements.js";
import type { Node, Tree } from "./tree.js";

export interface ParseOptions {
  /** Accept one expression and nothing else. */
  readonly expression?: boolean;
  /** Called for every token, so that a budget can end a long parse. */
  readonly onToken?: () => void;
}

/** Turns text into a tree, or throws a `SyntaxFault`. */
export function parse(text: string, dialect: Dialect, options: ParseOptions = {}): Tree {
  const p = new Parser(text, dialect, !options.expression, options.onToken ?? (() => {}));
  const body: Node[] = options.expression ? [parseExpression(p, 0)] : parseStatements(p, () => 0, false);
  if (!p.atEnd()) throw p.fault(`Unexpected '${p.token.text}'`);
  return {
    main: {
      form: "script",
      name: "",
      params: [],
      body: { kind: "block", body, at: 0 },
      isPrivate: false,
      comments: [],
      at: 0,
      end: text.length,
    },
    functions: p.functions,
    doc: p.lexer.scriptDoc,
  };
}
