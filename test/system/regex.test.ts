import { expect, test } from "vitest";
import { engineWith, MIB } from "./engines.js";

test.each([
  ['is_match("(?i)^é+$", "Éé")', true],
  ['find("[0-9]+", "a 12 34")', "12"],
  ['find("x", "a")', undefined],
  ['find_all(".", "a😀")', ["a", "😀"]],
  ['captures("(a)(x)?", "ba")', ["a", "a", undefined]],
  ['captures_all("(.)=(.)", "a=1 b=2").map(|c| c[2])', ["1", "2"]],
  ['named_captures("(?<year>[0-9]{4})", "in 1999")', { year: "1999" }],
  ['split(", *", "a, b,,c")', ["a", "b", "", "c"]],
  ['replace("a", "aa", "b")', "ba"],
  ['replace_all("(?P<x>a)(b)?", "ab a", "<$x$2$$>")', "<ab$> <a$>"],
  ['replace_all("", "a😀", "-")', "-a-😀-"],
  ['is_match(regex::escape("a.[b]"), "a.[b]")', true],
])("regex::%s", (call, expected) => {
  expect(engineWith({}).eval(`regex::${call}`)).toEqual(expected);
});

test.each([
  ['find("(", "")', "Invalid regular expression"],
  ['replace("a", "a", "$1")', "no group '1'"],
])("regex::%s is an error", (call, words) => {
  expect(() => engineWith({}).eval(`regex::${call}`)).toThrow(words);
});

test("a pattern that would backtrack for ever is answered", () => {
  const variables = { text: `${"a".repeat(5000)}!` };
  expect(engineWith({}).eval('regex::is_match("^(a+)+$", text)', { variables })).toBe(false);
});

test("one long match ends with the run's time, and the pattern works afterwards", () => {
  const script = 'regex::find("(a|b){1,900}(c|[ab]{900})$", text)';
  const long = { variables: { text: "ab".repeat(4 * MIB) } };
  expect(engineWith({}, { timeMs: 300 }).capture(script, long).error?.kind).toBe("Terminated");
  expect(engineWith({}).eval(script, { variables: { text: "xabc" } })).toBe("abc");
});

test("a result counts towards the memory limit as it grows", () => {
  const variables = { text: "a".repeat(100_000) };
  const { error } = engineWith({}, { memoryBytes: 4 * MIB }).capture('regex::replace_all("a", text, text)', {
    variables,
  });
  expect(error?.kind).toBe("DataTooLarge");
});
