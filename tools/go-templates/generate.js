/* Seeded random templates over the data of test/tasks/templates/data.json. */

const STRINGS = ["", "a", "b", "moon base", " x\n", "a,b,,c", "<'é\">", "12", "-3.0", "a/b.c/", "😀\t"].map(
  (text) => JSON.stringify(text),
);
const INTS = ["0", "1", "2", "3", "-1", "-4", "7", "65", "233", "9223372036854775807"];
const FLOATS = [
  "0.0",
  "0.5",
  "1.5",
  "-2.5",
  "0.125",
  "1e6",
  "999999.5",
  "1e-5",
  "0.000123",
  "1e21",
  "3.14159",
  "99.96",
];
const FIELDS = ["missing", "missing.x", "nothing", "blank", "off", "docker.tag"].map(
  (name) => `$.Vars.${name}`,
);
const REGEXES = ["", "a*", "(o)(n)?", ",", String.raw`\s+`, "^.", "[a-c]|$"].map((text) =>
  JSON.stringify(text),
);

/** By the type of their result. The letters are the types of the arguments, and `a` is any. */
const CALLS = {
  s: `upper:s lower:s title:s trim:s trimAll:ss trimPrefix:ss trimSuffix:ss replace:sss repeat:ns indent:ns quote:aa squote:a
    cat:aa toString:a join:sl print:aaa println:aa html:a js:a urlquery:aa b64enc:s b32enc:s toJson:a toPrettyJson:a kindOf:a base:s
    dir:s ext:s clean:s regexFind:rs regexReplaceAll:rss plural:ssi seq:nn seq:nnn`,
  i: "len:s len:l len:m add:aa sub:ia mul:ii div:ii mod:ii max:ia min:ii int:a atoi:s",
  f: "float64:a floor:f ceil:a round:fn maxf:ff",
  b: "eq:aa eq:sss ne:ii lt:ss le:ii gt:ff ge:aa not:a empty:a has:al hasKey:ms contains:ss regexMatch:rs",
  l: `list:aaa list: append:la prepend:la concat:ll rest:l initial:l reverse:l uniq:l compact:l without:la until:n untilStep:nnn
    splitList:ss regexSplit:rsn regexFindAll:rsn pluck:smm`,
  m: "dict:sasa dict: pick:ms omit:ms merge:mm mergeOverwrite:mm",
  a: "and:aa or:aaa default:aa coalesce:aa ternary:aab first:l last:l index:ln index:ms get:ms",
};
const LEAVES = {
  s: [...STRINGS, "$.Vars.name", "$.Args.env"],
  i: [...INTS, "$.Vars.count"],
  f: [...FLOATS, "$.Vars.ratio"],
  b: ["true", "false", "$.Vars.on"],
  l: ["$.Vars.ports", "$.Vars.mixed", "$.Vars.none"],
  // Copies, because merging a map into itself would send Go into an endless recursion.
  m: ["(deepCopy $.Vars.docker)", "(deepCopy $.Vars.docker.labels)"],
  n: ["-1", "0", "1", "2", "5"],
  r: REGEXES,
  a: [...FIELDS, ".", "$x"],
};

export function generateTemplates(seed, count) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (choices) => choices[below(choices.length)];
  const times = (most, make) => Array.from({ length: 1 + below(most) }, make).join("");

  function value(wanted, depth) {
    const type = wanted === "a" ? pick("ssiifblmaaa") : wanted;
    if (depth === 0 || !CALLS[type] || below(3) === 0) return pick(LEAVES[type]);
    const [name, types] = pick(CALLS[type].split(/\s+/)).split(":");
    const args = [...types].map((each) => value(each, depth - 1));
    return args.length > 0 && below(3) === 0
      ? `(${args.pop()} | ${name} ${args.join(" ")})`
      : `(${name} ${args.join(" ")})`;
  }

  const action = (text) => `${pick(["{{", "{{ ", "{{- "])}${text}${pick(["}}", " }}", " -}}"])}`;
  const body = (depth, inLoop) => times(3, () => statement(depth, inLoop));

  function block(word, head, depth, inLoop) {
    const chained =
      word !== "range" && below(3) === 0 ? action(`else ${word} ${value("a", 1)}`) + body(depth, inLoop) : "";
    const otherwise = below(2) === 0 ? action("else") + body(depth, inLoop) : "";
    return (
      action(`${word} ${head}`) +
      body(depth, inLoop || word === "range") +
      chained +
      otherwise +
      action("end")
    );
  }

  function statement(depth, inLoop) {
    const binding = pick(["", "", "$x := ", "$x = "]);
    const choice = below(depth === 0 ? 5 : 8);
    if (choice === 0) return pick(["a", " ", " b\n", "\n\t", "{{/* c */}}", "{{- /* c */ -}}"]);
    if (choice === 1)
      return action(inLoop ? pick(["break", "continue", "."]) : `template "t" ${value("a", 1)}`);
    if (choice < 5) return action(binding + value("a", 1));
    if (choice < 7) return block(pick(["if", "with"]), binding + value("a", 1), depth - 1, inLoop);
    return block("range", pick([binding, "$k, $x := "]) + value(pick("llmn"), 1), depth - 1, inLoop);
  }

  function printf() {
    const flags = times(2, () => pick(["", "", "+", "-", "#", " ", "0"]));
    const size = pick(["", "", "1", "8", "12"]) + pick(["", "", ".", ".0", ".2", ".9"]);
    const type = pick("sifsifbl");
    const verb = pick({ s: "svqxXdT", i: "dvxXobOcqUs", f: "fFeEgGvd", b: "tvs", l: "vsdq" }[type]);
    return action(`printf "%${flags}${size}${verb}|" ${value(type, 0)}`);
  }

  const program = () => `{{define "t"}}<{{.}}>{{end}}{{$x := 1}}${body(2, false)}`;
  const expression = () => `{{$x := "x"}}{{${value("a", 3)}}}`;
  /** A program with one character lost or added, for the parser. */
  function damaged() {
    const characters = [...program()];
    characters.splice(below(characters.length), below(2), pick(["", ...' ()|$."-,']));
    return characters.join("");
  }
  return Array.from({ length: count }, (_, index) => [program, expression, printf, damaged][index % 4]());
}
