// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are Rhai.
import { expect, test } from "vitest";
import { Engine } from "../../../src/engine/index.js";

/* The words and columns are the reference's. */
test.each([
  ['fn f() "abc', 8, "Expecting body statement block for function f"],
  ["try {} ->", 8, "Expecting 'catch' for the 'try' statement"],
  ["x.->", 3, "Expecting name of a property"],
  ["loop ->", 6, "'->' is not a valid symbol. This is not C or C++!"],
  ["return é", 8, "Unexpected 'é'"],
  ["throw.", 6, "Expecting ';' to terminate this statement"],
  ["#{a:1, @:1}", 8, "Expecting name of a property"],
  ["#{1:1}", 3, "Expecting '}' to end this object map literal"],
  ["print(1,", 9, "Script is incomplete"],
  ["fn f(a, true)", 9, "Expecting name of a variable"],
  ["fn $", 4, "'$' is a reserved symbol"],
  ["m.a! 1", 6, "Expecting '(' to start arguments list of function call"],
  ["let f = || ; 1", 14, "Expecting ';' to terminate this statement"],
  ["switch 1 { 1 => ; 2 => 3 }", 19, "Expecting ',' to separate the items in this switch block"],
])("%s", (text, column, message) => {
  expect(new Engine().check(text)).toMatchObject([{ column, message: `Syntax error: ${message}` }]);
});

test("a range that is open at its start may follow an operator", () => {
  expect(new Engine().eval("`${1 + ..3} ${-..3}`")).toBe("1..3 0..3");
});
