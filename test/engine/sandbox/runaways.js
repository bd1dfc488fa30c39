/* Scripts that would take a host down, and honest ones that only look like it. `BIG` is a fifth of the memory limit. */

export const MEMORY_BYTES = 32 * 2 ** 20;

const BIG = Math.floor(MEMORY_BYTES / 5);
const PRELUDE = `
  fn big() { let a = []; a.pad(${Math.floor(BIG / 10)}, 0); a }
  fn text() { let s = ""; s.pad(${BIG >> 1}, 'x'); s }
  fn doubled() { let a = [1]; for i in 0..70 { a = [a, a] } a }
  fn deep() { let a = []; for i in 0..100000 { a = [a] } a }
`;

const withPrelude = (scripts) =>
  Object.fromEntries(Object.entries(scripts).map(([name, script]) => [name, PRELUDE + script]));

/** Each runs until the time limit ends it. */
export const SPINNING = withPrelude({
  "an empty loop": "loop {}",
  "a loop that catches": "loop { try { loop { throw 1 } } catch {} }",
  "a loop that continues": "do { continue } while true;",
  "a range to the end of the integers": "for i in 0..9223372036854775807 {}",
  "a range with a step": "for i in range(0.0, 1e300, 1.0) {}",
  "recursion that is wide and shallow": "fn f(n) { if n > 0 { f(n - 1); f(n - 1) } } f(60)",
  "closures that call each other": "let f; f = |n| if n > 0 { call(f, n - 1); call(f, n - 1) }; call(f, 50)",
  "nested callbacks":
    "let a = []; a.pad(3000, 0); let b = a; let c = a; a.all(|x| b.all(|y| c.all(|z| true)))",
  "a comparer that spins": "[2, 1].sort(|a, b| loop {})",
  "sorting again and again":
    "let a = []; for i in 0..200000 { a.push(i * 7919 % 100003) } loop { let b = a; b.sort(); }",
  sleeping: "sleep(1000000)",
  "sleeping in a loop": "loop { sleep(0.001) }",
  "eval of new text": "let i = 0; loop { i += 1; eval(`${i} + 1`); }",
  "searching a long string": 'let s = text(); loop { s.contains("y"); }',
  "copying a large array": "let a = big(); loop { let b = a; b[0] = 1; }",
  "comparing exponentially shared arrays": "doubled() == doubled()",
  "searching exponentially shared arrays": "[doubled()].contains(doubled())",
  "long keys that differ at the end":
    "let k = \"\"; k.pad(20000, 'k'); let m = #{}; for i in 0..400 { m[k + (1000 + i)] = 1 } k += 9999; loop { m[k]; }",
  "decimal logarithms": 'let d = parse_decimal("1.23456789"); loop { d.ln(); }',
});

/** Each grows until the memory limit ends it. */
export const HOARDING = withPrelude({
  "doubling a string": 'let s = "x"; loop { s += s; s[0]; }',
  "doubling a string unread": 'let s = "x"; loop { s += s; }',
  "doubling an array": "let a = [1]; loop { a += a; }",
  "doubling a blob": "let b = blob(1); loop { b += b; }",
  "appending characters": "let s = \"\"; loop { s += 'é'; }",
  "prepending characters": "let s = \"\"; loop { s = 'é' + s; }",
  "a small temporary that a method fills":
    "fn fill() { this.n = []; loop { this.n.push([1]); } } fn make() { #{ n: 1 } } make().fill()",
  "a receiver that an inner method replaced":
    "fn renew() { this = []; } fn fill() { this.renew(); loop { this.push([1]); } } let a = 1; a.fill()",
  "a closure that is called directly": "fn make() { let a = []; || loop { a.push([1]); } } make().call()",
  integers: "let a = []; loop { a.push(1); }",
  "boxed floats": "let a = [()]; let x = 0.5; loop { x += 1.0; a.push(x); }",
  "wide integers": "let a = []; let x = 1 << 60; loop { x += 1; a.push(x); }",
  "floats in place of integers": `let a = []; a.pad(${Math.floor(MEMORY_BYTES / 11)}, 0); loop { for i in 0..a.len() { a[i] = i + 0.5 } }`,
  "empty arrays": "let a = []; loop { a.push([]); }",
  "small maps": "let a = []; loop { a.push(#{ x: 1, y: 2.5 }); }",
  "maps of new shapes": 'let a = []; for i in 0..1000000000 { a.push(parse_json(`{"a${i}":1,"b":2}`)); }',
  "small blobs": "let a = []; loop { a.push(blob(1)); }",
  "keys of a map": "let m = #{}; for i in 0..1000000000 { m[`key ${i}`] = i; }",
  "short strings built a character at a time":
    "let a = []; loop { let s = \"\"; for i in 0..120 { s += 'x' } a.push(s); }",
  "slices of long strings":
    "let a = []; for i in 0..1000000000 { a.push((text() + i).sub_string(5, 20)); a.push(text()); }",
  "a linked list": "let list = (); loop { list = #{ next: list }; }",
  "nested arrays": "let list = []; loop { list = [list]; }",
  "a chain of closures": "let f = || 1; loop { let g = f; f = || g; }",
  "curried arguments": 'let f = Fn("abs"); loop { f = f.curry(big()); }',
  "tagged values": "let a = []; loop { let x = 1; x.tag = 2; a.push(x); }",
  "ranges and sequences": "let a = []; for i in 0..1000000000 { a.push((text() + i).chars()); }",
  "timestamps and decimals":
    "let a = []; for i in 0..1000000000 { a.push(timestamp()); a.push(i.to_decimal()); }",
  "locals of call frames": "fn f() { let a = big(); f(); a.len() } f()",
  "arguments of call frames": "fn f(a) { f(big()); a.len() } f([])",
  "operands of call frames": "fn f() { [big(), f()] } f()",
  "receivers of call frames": "fn f() { this.push(1); big().f(); } [].f()",
  "loops of call frames": "fn f() { for x in big() { f() } } f()",
  "templates of call frames": "fn f() { `${text().to_upper()}${f()}` } f()",
  "callbacks of call frames": "fn f() { [1, 2].map(|x| if x == 1 { big() } else { f() }) } f()",
  "caught values of call frames": "fn f() { try { throw big() } catch { f() } } f()",
  "popped values of call frames": "fn f() { let a = [big()]; let x = a.pop(); f(); x } f()",
  "variables of eval": 'fn f() { eval("let a = big()"); f() } f()',
  "many variables": Array.from({ length: 40 }, (_, i) => `let a${i} = big();`).join(""),
  "many operands": `[${"big(),".repeat(15)}].len()`,
  "what a callback returns": "let a = []; a.pad(1000, 0); a.map(|x| big())",
  "the code made from a long script": `let m = parse_json("{}");${'m.k = [m.k + m.j[1], "s"];'.repeat(12000)}`,
  "the code made for eval":
    'let s = "let x = [1];"; s.pad(150000, "x[0]+=x[0]*2;  "); s.truncate(149997); eval(s)',
  "captured prints": 'loop { print("a line of what a script prints"); }',
  "one huge array": "let a = []; a.pad(9223372036854775807, 0);",
  "one huge string": "let s = \"\"; s.pad(4000000000, 'x');",
  "one huge blob": "blob(2000000000)",
  "one huge replacement": 'let s = text(); s.replace("x", text());',
  "splitting into characters": 'text().split("")',
  "printing exponentially shared arrays": "print(doubled())",
  "throwing exponentially shared arrays": "throw doubled()",
  "returning exponentially shared arrays": "doubled()",
  "JSON of exponentially shared arrays": "#{ a: doubled() }.to_json()",
});

/** Each goes deeper than is allowed. */
export const DEEPENING = withPrelude({
  recursion: "fn f() { f() } f()",
  "recursion through a pointer": 'fn f() { Fn("f").call() } f()',
  "recursion through eval": 'let s = "eval(s)"; eval(s)',
  "recursion through a comparer": 'fn f(a, b) { [2, 1].sort(Fn("f")) } f(1, 2)',
  "printing deep data": "print(deep())",
  "comparing deep data": "deep() == deep()",
  "returning deep data": "deep()",
  "throwing deep data": "throw deep()",
  "JSON of deep data": "#{ a: deep() }.to_json()",
});

/** Each allocates many times the limit, and never holds as much as the limit. */
export const CHURNING = withPrelude({
  "large temporaries": "for i in 0..60 { big().len(); }",
  "a variable that is replaced": "let a = []; for i in 0..60 { a = big(); }",
  "two large values in turn":
    "for i in 0..20 { { let a = [big(), big(), big()]; } { let b = [big(), big(), big()]; } }",
  "loops that are left early":
    "for i in 0..20 { loop { let a = [big(), big(), big()]; a.push(big().len()); break; } let b = [big(), big(), big()]; }",
  "errors that leave large values behind":
    "fn f() { let a = [big(), big(), big()]; big(); throw 1 } for i in 0..20 { try { f() } catch { let b = [big(), big(), big()]; } }",
  "temporaries in every frame": "fn f(n) { big().len(); if n > 0 { f(n - 1) } } f(60)",
  "small maps": "let n = 0; for i in 0..2000000 { let m = #{ a: i, b: [i] }; n += m.b[0]; }",
  "short strings": "let n = 0; for i in 0..1000000 { n += `item ${i} of many`.len(); }",
  "many holders of one array":
    "let a = big(); let all = []; for i in 0..1000 { all.push(a); big(); if i > 50 { break } }",
  "a queue": "let q = [0]; for i in 0..5000000 { q.push(i); q.shift(); }",
  "a map whose keys come and go":
    "let m = #{}; for i in 0..700000 { m[`k${i}`] = i; m.remove(`k${i - 10}`); }",
  "small slices of large strings": "let a = []; for i in 0..60 { a.push((text() + i).sub_string(5, 20)); }",
  "a long string built a character at a time": `let s = ""; for i in 0..${BIG >> 1} { s += 'x'; } s.len()`,
  "closures that refer to themselves": "for i in 0..60 { let a = big(); let f; f = || [f, a]; }",
  "copying deep data": "let a = deep(); for i in 0..60 { let b = a; b.push(big()); }",
});
