import { EXPRESSIONS, LITERALS, PARTS, STATEMENTS, SWITCH_CASES, TYPES } from "./forms.js";
import { Random } from "./random.js";

/** Writes one program. Most expressions have the type that their place wants, so that most programs run on. */
class Writer {
  /** What is in scope: `{ name, type, constant }`. */
  variables = [];
  functions = [];
  /** The type that `return` gives, inside a function. */
  returns;
  inLoop = false;
  inClosure = false;
  count = 0;

  constructor(seed) {
    this.random = new Random(seed);
  }

  within(changes, write) {
    const { variables, returns, inLoop, inClosure } = this;
    Object.assign(this, { variables: [...variables] }, changes);
    const text = write();
    Object.assign(this, { variables, returns, inLoop, inClosure });
    return text;
  }

  declare(type, constant = false) {
    const shadowed = this.random.percent(8) && this.variables.find((v) => v.name.startsWith("v"));
    const name = shadowed ? shadowed.name : `v${this.count++}`;
    this.variables = [...this.variables.filter((v) => v.name !== name), { name, type, constant }];
    return name;
  }

  /** Throws `undefined` if the form wants a place that is not there. */
  fill(form, depth) {
    const chosen = form.replace(/«(.*?)»/g, (_, list) => this.random.pick(list.split("|")));
    const closes = /\|[\w, ]*\|[ {]/.test(chosen) && !chosen.includes("<bool> ||");
    return chosen.replace(/<(&|x:)?([a-z]+)>/g, (_, mark, type, offset) => {
      const write = () => (mark === "&" ? this.place(type, depth, true) : this.expression(type, depth));
      if (!closes || offset < chosen.indexOf("|")) return write();
      const variables = this.variables.filter(({ name }) => name !== "this");
      if (mark === "x:") variables.push({ name: "x", type: "int" }, { name: "x", type: "int" });
      return this.within({ variables, returns: undefined, inLoop: false, inClosure: true }, write);
    });
  }

  attempt(write, otherwise) {
    try {
      return write();
    } catch (error) {
      if (error !== undefined) throw error;
      return otherwise();
    }
  }

  place(type, depth, writable) {
    const paths = (text, held) => [
      ...(held === type ? [text] : []),
      ...(PARTS[held] ?? []).flatMap(([step, part]) => paths(text + step, part)),
    ];
    const options = this.variables.filter((v) => !(writable && v.constant)).map((v) => paths(v.name, v.type));
    const [...usable] = options.filter((each) => each.length > 0);
    if (usable.length === 0) throw undefined;
    return this.fill(this.random.pick(this.random.pick(usable)), depth);
  }

  expression(wanted, depth) {
    const { random } = this;
    if (!LITERALS[wanted])
      return this.fill(depth > 0 ? random.pick(EXPRESSIONS[wanted]) : EXPRESSIONS[wanted][0], depth - 1);
    const literal = () =>
      random.pick(LITERALS[wanted === "any" ? random.pick(TYPES.filter((t) => t !== "closure")) : wanted]);
    // A value of the wrong type comes out of an array, or the parser would refuse some.
    if (random.below(150) === 0) return `[${this.expression("any", 0)}][0]`;
    const leaf = () =>
      random.percent(75) ? this.attempt(() => this.place(wanted, depth - 1, false), literal) : literal();
    if (depth <= 0 || random.percent(30)) return leaf();
    return this.attempt(
      () =>
        random.percent(70)
          ? this.fill(random.pick(EXPRESSIONS[wanted]), depth - 1)
          : this.compound(wanted, depth - 1),
      leaf,
    );
  }

  compound(type, depth) {
    const value = () => this.expression(type, depth);
    return this.random.pick([
      () => `(if ${this.expression("bool", depth)} { ${value()} } else { ${value()} })`,
      () => this.within({}, () => `({ ${this.statement(depth)} ${value()} })`),
      () => `(${this.switch(depth, value)})`,
      () => `(loop { break ${this.within({ inLoop: false }, value)}; })`,
      () => `[${value()}, ()][0]`,
      () => this.call(type, depth),
      () => this.call(type, depth),
      () => this.call(type, depth),
    ])();
  }

  call(type, depth) {
    const fitting = this.functions.filter((fn) => !type || fn.returns === type);
    if (fitting.length === 0) throw undefined;
    const fn = this.random.pick(fitting);
    const { name, self } = fn;
    const args = [...fn.params.map((param) => this.expression(param, depth)), ...this.countdown(fn)].join(
      ", ",
    );
    if (!self) return this.random.percent(8) ? `Fn("${name}").call(${args})` : `${name}(${args})`;
    return `${this.random.percent(85) ? this.place(self, depth, true) : `(${this.expression(self, 0)} ?? 0)`}.${name}(${args})`;
  }

  /** The last argument of a function that may call itself, which ends the recursion. */
  countdown({ recursive, open }) {
    return recursive ? [open ? "r - 1" : "2"] : [];
  }

  switch(depth, body) {
    const type = this.random.pick(
      this.random.percent(80) ? ["int", "string", "any"] : Object.keys(SWITCH_CASES),
    );
    const many = SWITCH_CASES[type].length > 20;
    const guard = () => (!many && this.random.percent(25) ? ` if ${this.expression("bool", depth)}` : "");
    const cases = SWITCH_CASES[type]
      .filter(() => this.random.percent(50))
      .map((pattern) => `${pattern}${guard()} => ${many ? this.expression("int", 0) : body()},`);
    return `switch ${this.expression(type, depth)} { ${cases.join(" ")} _ => ${body()} }`;
  }

  block(depth, changes = {}, first = () => "") {
    return this.within(
      changes,
      () => `${first()}{\n${this.random.some(1, 3, () => this.statement(depth)).join("\n")}\n}`,
    );
  }

  let(depth) {
    const type = this.random.pick(TYPES);
    const value = this.expression(type, depth);
    const constant = this.random.percent(6);
    return `${constant ? "const" : "let"} ${this.declare(type, constant)} = ${value};`;
  }

  /** `a = f(a)` and `m.a = m.a + b`, where the old value may move. */
  update(type) {
    const fitting = this.functions.filter(
      ({ self, params, returns, recursive }) => !self && !recursive && params[0] === returns,
    );
    if (fitting.length === 0 || this.random.percent(30)) {
      const joined = this.random.pick(["ints", "grid", "floats", "records", "string"]);
      const place = this.place(joined, 0, true);
      return `${place} = ${place} + ${this.expression(joined, 0)};`;
    }
    const { name, params } = fitting.find(({ returns }) => returns === type) ?? fitting[0];
    const place = this.place(params[0], 0, true);
    return `${place} = ${name}(${[place, ...params.slice(1).map((param) => this.expression(param, 0))].join(", ")});`;
  }

  loop(depth) {
    const { random } = this;
    const over = (item, iterable) =>
      this.block(depth, { inLoop: true }, () => {
        const name = `i${this.count++}`;
        const counter = random.percent(25) && `i${this.count++}`;
        this.variables.push({ name, type: item }, ...(counter ? [{ name: counter, type: "int" }] : []));
        return `for ${counter ? `(${name}, ${counter})` : name} in ${iterable} `;
      });
    const n = `n${this.count++}`;
    const counted = () =>
      this.block(depth, { inLoop: true }).replace("{", `{ ${n} += 1; if ${n} > 5 { break; }`);
    return random.pick([
      () => over("int", this.fill("«0|1»«..|..=»(<int> % 3)", 1)),
      () =>
        over(
          "wide",
          random.pick([
            "9007199254740990..9007199254740993",
            "9223372036854775805..=9223372036854775807",
            "range(6, 0, -3)",
            this.fill(
              "range(«2|-2», «9007199254740995|-9007199254740995», «4503599627370496|-4503599627370496»)",
              1,
            ),
            this.fill("range(<int> % 3, 3, «1|2|<int> & 1»)", 1),
          ]),
        ),
      () => over("char", this.fill("<string>.sub_string(0, 2)«|.chars()»", 1)),
      () => {
        const type = random.pick(["ints", "floats", "mixed", "grid", "records"]);
        return over(PARTS[type][0][1], this.expression(type, 1))
          .replace("{\n", `{ ${n} += 1; if ${n} > 3 { break; }\n`)
          .replace(/^/, `let ${n} = 0; `);
      },
      () => `let ${n} = 0; while ${n} < 2 ${counted()}`,
      () => `let ${n} = 0; do ${counted()} ${random.pick([`while ${n} < 2`, `until ${n} > 1`])};`,
    ])();
  }

  try(body, depth) {
    const handler =
      depth > 0 && this.random.percent(30) ? this.within({}, () => this.statement(depth - 1)) : "";
    return `try ${body} catch (e) { print(e); ${handler} ${this.random.percent(3) ? "throw;" : ""}}`;
  }

  jump(depth) {
    const jumps = [
      `throw ${this.expression("any", 1)}`,
      ...(this.inLoop ? ["break", "continue", "break", "continue"] : []),
    ];
    if (this.returns) jumps.push(...Array(2).fill(`return ${this.expression(this.returns, depth)}`));
    return `if ${this.expression("bool", 1)} { ${this.random.pick(jumps)}; }`;
  }

  statement(depth) {
    const { random } = this;
    const inner = depth - 1;
    const type = random.pick(TYPES);
    const simple = [
      () => this.fill(random.pick(STATEMENTS), depth),
      () => this.fill(random.pick(STATEMENTS), depth),
      () => this.fill(random.pick(STATEMENTS), depth),
      () => this.fill(`<&${type}> = <${type}>;`, depth),
      () => this.let(depth),
      () => this.update(type),
      () => `${this.call(undefined, inner)};`,
    ];
    const nested = [
      () =>
        `if ${this.expression("bool", inner)} ${this.block(inner)}${random.percent(40) ? ` else ${this.block(inner)}` : ""}`,
      () => this.loop(inner),
      () => this.loop(inner),
      () => this.try(this.block(inner), inner),
      () => `${this.switch(inner, () => this.block(inner))};`,
      () => this.jump(inner),
    ];
    const evaluated = () => {
      const text = this.within(
        {
          variables: this.variables.filter(({ name }) => name !== "this"),
          returns: undefined,
          inLoop: false,
        },
        () => this.statement(0),
      );
      // After a `let` in `eval`, the reference takes one variable for another.
      return /\||\b(let|const) /.test(text) ? `{ ${text} }` : `eval(${JSON.stringify(text)});`;
    };
    if (!this.inClosure && random.below(150) === 0) return evaluated();
    return this.attempt(random.pick(depth > 0 && random.percent(40) ? nested : simple), () =>
      this.statement(depth),
    );
  }

  function(index) {
    const { random } = this;
    const self = random.percent(45) ? random.pick(TYPES) : undefined;
    const params = random.some(0, 2, () => random.pick(TYPES));
    const fn = {
      name: `f${index}`,
      self,
      params,
      returns: random.percent(50) && params[0] ? params[0] : random.pick(TYPES),
    };
    Object.assign(fn, { recursive: random.percent(25), open: true });
    if (fn.recursive) this.functions.push(fn);
    const variables = params.map((type, i) => ({ name: `p${i}`, type }));
    // The reference keeps a plain copy of a `global::` constant constant, so these are results of arithmetic.
    for (const name of ["(global::G[1] + 0)", "(global::N + 0)"])
      variables.push({ name, type: "int", constant: true });
    variables.push({ name: "(global::F + 0.0)", type: "float", constant: true });
    if (self) variables.push({ name: "this", type: self }, { name: "this", type: self });
    const body = this.within({ variables, returns: fn.returns }, () =>
      [
        ...random.some(1, 3, () => this.statement(1)),
        fn.returns === params[0] && random.percent(60) ? "p0" : this.expression(fn.returns, 1),
      ].join("\n"),
    );
    fn.open = false;
    if (!fn.recursive) this.functions.push(fn);
    const list = [...params.map((_, i) => `p${i}`), ...(fn.recursive ? ["r"] : [])].join(", ");
    const literal = () => random.pick(LITERALS[fn.returns]);
    const guard = fn.recursive ? `if r <= 0 { return ${literal()}; }\n` : "";
    const rival =
      self && random.percent(25)
        ? `\nfn ${random.pick(["int", "array", "map"])}.${fn.name}(${list}) { ${literal()} }`
        : "";
    return `fn ${fn.name}(${list}) {\n${guard}${body}\n}${rival}`;
  }

  program() {
    const { random } = this;
    const step = () =>
      random.percent(25) ? this.let(2) : random.percent(70) ? this.try(this.block(2), 1) : this.statement(2);
    const lines = [
      `const G = ${random.pick(LITERALS.ints)}; const N = ${random.pick(LITERALS.int)};`,
      `const F = N * ${random.pick(["PI()", "0.5", "3"])};`,
      ...random.some(0, 4, (i) => this.function(i)),
      ...random.some(3, 6, () => this.let(1)),
      ...random.some(3, 8, step),
    ];
    // Showing only some variables leaves the others a last read, where they move.
    const shown = this.variables.filter(() => random.percent(80)).map(({ name }) => name);
    return [...lines, `[${shown.join(", ")}]`].join("\n");
  }
}

/** The same seed always gives the same program. */
export function generateProgram(seed) {
  return new Writer(seed).program();
}
