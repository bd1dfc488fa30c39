/*
 * What programs are made of. In a form, `<type>` is an expression, `<&type>` a place that holds one, and
 * `<x:type>` an expression that also sees `x` as an integer. A list of `a|b` in guillemets is one of them.
 */

const words = (text) => text.trim().split(/\s*¦\s*/);

export const LITERALS = {
  int: words("0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ 7 ¦ (-1) ¦ (-4) ¦ 10 ¦ 100 ¦ 255"),
  wide: words(`2147483647 ¦ 2147483648 ¦ (-2147483648) ¦ 4294967295 ¦ 4294967296 ¦ 1103515245 ¦ 16777619 ¦ 3 ¦ 0 ¦ (-7) ¦
    9007199254740991 ¦ 9007199254740992 ¦ (-9007199254740991) ¦ (-9007199254740992) ¦ 9223372036854775807 ¦
    (-9223372036854775807) ¦ 2685821657736338717 ¦ 94906267 ¦ 3037000499 ¦ 68719476737`),
  float: words("0.0 ¦ 0.5 ¦ 1.0 ¦ 0.1 ¦ 0.2 ¦ 0.3 ¦ (-2.5) ¦ 3.0 ¦ 1e-17 ¦ 1e15"),
  decimal: [
    ..."0 0.00 1.50 -19.99 3 0.0825 8 9007199254740.991 4503599627370497 0.0000000000000000000000004 1677721.6 7.9228162514264337593543950335"
      .split(" ")
      .map((text) => `parse_decimal("${text}")`),
  ],
  bool: words("true ¦ false"),
  char: words("'a' ¦ 'b' ¦ 'Z' ¦ 'é' ¦ '😀'"),
  string: [...words(`"a" ¦ "b" ¦ "ab" ¦ " a b " ¦ "héllo" ¦ "x😀y" ¦ "n"`), '""', `"${"long ".repeat(25)}"`],
  ints: words("[1, 2, 3] ¦ [4, 0, 2, 2] ¦ [5, 6] ¦ [1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 6, 7, 8]"),
  floats: words("[0.5, 1.5] ¦ [2.0, 0.1, 0.3]"),
  mixed: words(`[1, 2.0, "a"] ¦ [0.5, 1.0] ¦ [(), [1], 'c'] ¦ [#{ n: 1 }, 3]`),
  grid: words("[[1, 2], [3, 4]] ¦ [[0, 1, 2], [5, 5], [7, 8]]"),
  record: words(
    `#{ n: 1, x: 0.5, list: [1, 2], s: "r" } ¦ #{ s: "q", list: [3, 4], x: 2.0, n: 4, more: () } ¦
    #{ a: 1, b: [2], c: 3.0, d: 4, list: [5], n: 6, s: "eight", x: 8.5 } ¦ #{ a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: [7], list: [8, 9], n: 9, s: "wide", x: 0.25 }`,
  ),
  records: words(`[#{ n: 1, x: 0.5, list: [1, 2], s: "r" }, #{ n: 2, x: 1.5, list: [6, 7], s: "t" }]`),
  table: words("#{ a: 1, b: 2 } ¦ #{ a: 0, b: 5, ab: 3 }"),
  blob: words("blob(3, 7)"),
  closure: words(`(|v| v + 1) ¦ Fn("abs") ¦ Fn("max").curry(2)`),
  any: words("()"),
};

export const TYPES = Object.keys(LITERALS);

/** How to reach a part of each type of value: the step, and the type that it finds. */
export const PARTS = {
  ints: [["[<index>]", "int"]],
  floats: [["[<index>]", "float"]],
  mixed: [["[<index>]", "any"]],
  grid: [["[<index>]", "ints"]],
  records: [["[<index>]", "record"]],
  record: [
    [".n", "int"],
    [".x", "float"],
    [".list", "ints"],
    [".s", "string"],
    ['["n"]', "int"],
    ["?.list", "ints"],
  ],
  table: [
    ["[<key>]", "int"],
    [".a", "int"],
  ],
};

export const EXPRESSIONS = {
  index: words("0 ¦ 1 ¦ 0 ¦ 1 ¦ -1 ¦ <int> & 1 ¦ <int> % 2"),
  key: words(`"a" ¦ "b" ¦ ["a", "b"][<index>]`),
  int: words(`(<int> «+|-|*|&|^» <int>) ¦ (<int> «/|%» «3|7|(-2)») ¦ (<int> «%|/» <int>) ¦ (<int> «<<|>>» «1|3|0») ¦ (-<int>) ¦ (<wide> % 1000) ¦
    <ints>.len() ¦ <string>.len ¦ <table>.len() ¦ <char>.to_int() ¦ <float>.to_int() ¦ «min|max»(<int>, <int>) ¦ abs(<int>) ¦
    (<&ints>.«pop|shift»() ?? 0) ¦ <closure>.call(<int>) ¦ call(<closure>, <int> + 0) ¦ <ints>.reduce(|s, x| s + <x:int>, 0) ¦
    <ints>.index_of(<int>) ¦ <string>.index_of(<char>) ¦ (<ints>.find(|x, i| <x:bool>) ?? 0) ¦ <ints>.reduce(|s, x, i| s + i, 0) ¦ <&any>.tag ¦ <&int>.tag ¦ (<table>[<string>] ?? <int>) ¦ <blob>[<index>] ¦ <int>[1..3] ¦ <&int>.call(|| { this += 1; this })`),
  wide: words(`(<wide> «+|-|*|/|%|&|^» <wide>) ¦ (<wide> | <wide>) ¦ (<wide> «<<|>>» «1|13|31|32|33|52|53|63») ¦ (<wide> «<<|>>» <int>) ¦ <int> ¦
    (<wide> * <wide> % «1000000007|2147483648|68719476737|97») ¦ ((<wide> * «1103515245|48271» + «12345|(-5)») «%|&» «2147483647|4294967295|4294967296») ¦
    (<wide> * <wide> & «255|0xFFFFFFFF|0x7FFFFFFF») ¦ (<wide> & «0xFFFFFF|0xFFFFFFFF|0x1FFFFFFFFF») ¦ (<wide> «/|%» «10|2097152|4294967297|9007199254740997») ¦ (<int> ** «2|20») ¦ (<wide> ** «2|3») ¦ parse_int(«<string>|<wide>.to_string()») ¦
    ((<wide> «%|&» «7|1000|4294967296|9007199254740991») «+|-|*|/|%» (<wide> «%|&» «2|94906267|9007199254740991»)) ¦ (-<wide>)`),
  float:
    words(`(<float> «+|-|*» <float>) ¦ (<float> «+|*|-» <int>) ¦ (<int> «*|-» <float>) ¦ (<float> / «2.0|3|0.1») ¦ (<float> % 0.75) ¦ (-<float>) ¦
    <float>.«abs|floor|round»() ¦ <float>.abs().sqrt() ¦ parse_float(«<float>.to_string()|<string>») ¦ (<int> / 100.0) ¦ <wide>.to_float() ¦ (<&floats>.pop() ?? 0.25) ¦ <floats>.reduce(|s, x| s + x, 0.0)`),
  decimal:
    words(`(<decimal> «+|-|*|/» <decimal>) ¦ (<decimal> «+|-|*|/» <int>) ¦ (<wide> «+|*|/» <decimal>) ¦ (-<decimal>) ¦
    <decimal>.«round|round_up|round_down|round_half_up|round_half_down»(«0|2|5») ¦ parse_decimal(<float>.to_string())`),
  bool: words(`(<decimal> «<|==|>=» <decimal>) ¦ (<wide> «<|==|!=|>=» <int>) ¦ (<ints>.len «<|==|>» <wide>) ¦ (<int> «<|<=|==|!=|>|>=» <int>) ¦ (<wide> «<|==|>=» <wide>) ¦ (<float> «<|<=|==|!=|>|>=» <float>) ¦ (<float> «<|==» <int>) ¦
    (<string> «==|<|!=» <string>) ¦ (<char> «==|<» <char>) ¦ (<string> == <char>) ¦ (<ints> == <ints>) ¦ (<record> != <record>) ¦ (<any> «==|!=» ()) ¦ (<any> == <int>) ¦
    (<bool> && <bool>) ¦ (<bool> || <bool>) ¦ (!<bool>) ¦ (<int> in <ints>) ¦ (<string> in <table>) ¦ (<char> in <string>) ¦ <string>.«starts_with|ends_with»(<string>) ¦ (<int> in 0..5) ¦
    <ints>.«some|all»(|x| <x:bool>) ¦ <ints>.is_empty() ¦ <int>.is_odd ¦ <int>[0] ¦ <wide>[«31|32|<int>»] ¦ is_shared(<&int>)`),
  char: words(`(<string> + "xy")[<index>] ¦ <char>.to_upper()`),
  string:
    words(`(<string> + <string>) ¦ (<string> + <any>) ¦ (<char> + <string>) ¦ (<string> + <wide>) ¦ \`\${<char>}\${<float>}\` ¦ \`\${<any>}-\${<int>}\` ¦ type_of(<any>) ¦ <any>.to_string() ¦
    <string>.sub_string(<int>, 3) ¦ <string>[0..2] ¦ <string>.to_upper()`),
  ints: words(`[<int>, <int>] ¦ [<int>, <int>, <int>] ¦ (<ints> + <ints>) ¦ <ints>.map(|x| <x:int>) ¦ (<ints>.filter(|x| <x:bool>) + [1, 2]) ¦
    <ints>.map(<closure>) ¦ <&ints>.map(|| { this += 1; 0 }) ¦ <table>.values() ¦ <ints>.extract(0) ¦ <ints>.reduce(|s, x| { s.push(x); s }, <ints>) ¦ <ints>.reduce(|s, x| s + [x], [0]) ¦ <records>.map(|r| r.n)`),
  floats: words("[<float>, <float>] ¦ (<floats> + <floats>) ¦ <floats>.map(|x| x * <float>)"),
  mixed: words("[<any>, <any>] ¦ <floats> ¦ <ints> ¦ (<floats> + <mixed>) ¦ <grid>"),
  grid: words("[<ints>, <ints>] ¦ (<grid> + [<ints>]) ¦ <grid>.map(|row| row) ¦ <records>.map(|r| r.list)"),
  record: words(
    `#{ n: <int>, x: <float>, list: <ints>, s: <string> } ¦ #{ list: <ints>, s: "k", x: <float>, n: <int>, other: <any> } ¦ (<record> + #{ n: <int> })`,
  ),
  records: words("[<record>, <record>] ¦ (<records>.filter(|r| true))"),
  table: words("#{ a: <int>, b: <int> } ¦ (<table> + <table>)"),
  blob: words("(<blob> + <blob>)"),
  closure: words(
    "(|x| <x:int>) ¦ (|x| { <&int> += x; <x:int> }) ¦ (|x| { <&ints>.push(x); x }) ¦ (|k, x| k + <x:int>).curry(<int>)",
  ),
  any: words(
    `<int> ¦ <wide> ¦ <float> ¦ <string> ¦ <char> ¦ <bool> ¦ <ints> ¦ <floats> ¦ <record> ¦ <grid> ¦ <mixed> ¦ (<any> ?? <int>) ¦ <decimal> ¦ parse_json(<record>.to_json()) ¦ parse_json(#{ a: <mixed>, b: <table> }.to_json()) ¦
    (<string> + <string>).split(«" "|"ng "|<char>») ¦ <record>.missing ¦ <record>.missing?.n ¦ <&mixed>.pop() ¦ take(<&any>) ¦
    <record>.values() ¦ <record>.get(<string>) ¦ <&table>.remove(<key>) ¦ #{ a: <float>, b: 0.5 }.values()[<index>] ¦ [#{ all: <records> }][0].all[<index>].list`,
  ),
};

export const STATEMENTS =
  words(`<&int> «+=|-=|*=|^=|&=» <int>; ¦ <&int> «/=|%=|>>=» 2; ¦ <&wide> «+=|^=|*=|-=» <wide>; ¦ <&float> «+=|-=|*=» <float>; ¦ <&float> += <int>; ¦
  <&string> += <any>; ¦ <&string> += <char>; ¦ <&string>.«trim|make_upper»(); ¦ <&string>.replace(«"a"|"n"|" "», «"😀"|""|"xyz"»); ¦ <&string>[0] = <char>; ¦ <&any> += <any>; ¦ <&int>[<int> & 7] = <bool>; ¦
  <&ints>.push(<int>); ¦ push(<&ints>, <int>); ¦ <&ints> += <ints>; ¦ <&ints> += <int>; ¦ <&ints>.«sort|reverse»(); ¦ <&ints>.insert(1, <int>); ¦ <&ints>.remove(<index>); ¦ <&ints>.pad(4, <int>); ¦
  <&ints>.sort(|a, b| if a.to_debug() < b.to_debug() { 1 } else if a.to_debug() > b.to_debug() { -1 } else { 0 }); ¦ <&ints>.for_each(|| this += <int>); ¦ <&grid>.for_each(|| this.push(<int>)); ¦ <&records>.for_each(|| this.n += 1); ¦ <&floats>.for_each(|x| this = <x:any>); ¦ <ints>.for_each(|x| print(this + x)); ¦ <&string>.pop(); ¦
  <&floats>.push(<float>); ¦ <&mixed>.push(<any>); ¦ <&mixed>.«shift|pop|reverse»(); ¦ <&mixed> += <floats>; ¦ <&grid>.push(<ints>); ¦ <&grid>.pad(4, <ints>); ¦ <&records>.push(<record>); ¦
  <&table>[<string>] = <int>; ¦ <&table>.remove("ab"); ¦ <&table>.set("c", <int>); ¦ <&table> += <table>; ¦ <&record>.extra = <any>; ¦ <&record>.mixin(#{ list: <ints> }); ¦
  <&blob>[<index>] «=|+=» <int>; ¦ <&blob>.push(<int>); ¦ <&any>.tag = <int>; ¦ <&int>.tag = 3; ¦ <&ints>.set_tag(4); ¦ <&record>.set_tag(2); ¦ <&float>.tag = 1; ¦
  { let o = <record>; o.bump = |x| { this.n += x; this.list.push(x); }; let p = o; o.bump(<int>); print([o.n, o.list, p.list]); } ¦
  { let all = [#{ n: 1 }, #{ n: 2, len: || 7 }, <record>, <table>, <ints>]; print(all.map(|o| o.len())); } ¦
  { let w = []; for i in 0..30 { w.push(<string> + (i * 7 % 11)); } w.«sort|sort_desc»(); print(w); } ¦
  { let o = #{ x: 0.5, y: 1.5 }; o.x += <float>; o.y = 2.0; let seen = [«o|o.values()|o.get("x")|[o, 1][0].y|Fn("values").call(o)»]; o.x *= 3.0; o.y -= o.x; print([seen, o]); } ¦
  { let w = []; w.push(«<float>|<string>|<ints>»); w.push(«<float>|<any>»); print(w); } ¦
  { let k = «3|0|9007199254740991»; print(k + <int>); k.«tag = 1|set_bit(60, true)|set_bits(0, 2, 1)»; print([k + 1, k * -1]); } ¦
  { let o = #{ n: <int>, x: 0.5, add: |x| { this.n += x; this.x += <float>; this.peek() }, peek: || this.n, pure: |x| <x:any> }; let p = o; print([o.add(<int>), [o][0].add(1), o.pure(1), o.x, p.n]); } ¦
  { let f = |x| «<x:int>|<x:float>|<x:any>»; let g = |x| [f.call(x), <x:int>]; print(g.call(<int>)); print(<ints>.map(f)); <&int> += 1; print(call(g, 2)); } ¦
  { let f = |x| { <&any> = x; <&ints>.push(1); }; f.call(«<int>|<float>|<ints>»); f.call(<any>); } ¦
  <&records>.sort(|a, b| (if type_of(a) == "map" { a.n.to_debug().len() } else { 0 }) - (if type_of(b) == "map" { b.n.to_debug().len() } else { 0 })); ¦ <&grid>.dedup(|a, b| { a.push(1); a.len() == b.len() }); ¦
  print(<any>); ¦ print(<any>); ¦ debug(<any>);`);

export const SWITCH_CASES = {
  int: words("0 ¦ 1 | 2 ¦ 3 ¦ -1 ¦ 5..10 ¦ 0..=100"),
  wide: Array.from({ length: 30 }, (_, i) => String(i - 5)),
  string: words(`"a" ¦ "b" | "ab" ¦ "x😀y"`),
  any: words(`() ¦ true ¦ 'a' ¦ "a" ¦ [1, 2, 3] ¦ 0.5 ¦ 1 ¦ 9007199254740992 ¦ 0..4`),
};
