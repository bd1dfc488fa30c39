/* A shop lets its staff write discount rules. Each is checked when it is saved, and runs for every order. */
import { Engine, t } from "rhaiway";

const engine = new Engine({ limits: { timeMs: 250, memoryBytes: 2 ** 20 }, disable: ["modules"] });
engine.registerFn("percent", [t.int, t.int], t.int, (cents, rate) => Math.round((cents * rate) / 100));

function save(name, text) {
  const mistakes = engine.check(text, { name, variables: { order: {} } });
  for (const mistake of mistakes) console.log(mistake.format());
  return mistakes.length === 0 ? [engine.compile(text, { name })] : [];
}

const rules = [
  ...save("bulk", "if order.items.len() >= 3 { order.cents.percent(10) } else { 0 }"),
  ...save("coupon", 'switch order.coupon { "SPRING" => 500, _ => 0 }'),
  ...save("misspelt", "ordre.cents / 2"),
];

const order = { cents: 12_000, coupon: "SPRING", items: ["tea", "pot", "cup"] };
const discounts = rules.map((rule) => engine.eval(rule, { variables: { order }, as: t.int })); // => [1200, 500]
console.log("Discounts in cents:", discounts);
