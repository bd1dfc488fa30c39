import { connect } from "rhaiway/jobs";
import { createModelEngine } from "rhaiway/models";
import { expect, onTestFinished, test } from "vitest";

const SALE = "new_sale().add_item(new_sale_item().quantity(2).unit_price(3))";

test("a whole float in a record stays a float from one job to the next", async () => {
  const jobs = await connect("local:", { contextId: "shop" });
  onTestFinished(() => jobs.close());
  const { value, typedValue } = await jobs.execute({ script: `#{ sales: [${SALE}] }` });
  expect(value).toMatchObject({ sales: [{ total_amount: 6 }] });
  const script = "let s = last.sales[0]; [s.total_amount, s.items[0].unit_price, s.items[0].quantity]";
  expect((await jobs.execute({ script, typedInputs: { last: typedValue } })).output).toBe("[6.0, 3.0, 2]");
});

test("json_encode keeps the point of a whole float, in a record or not", async () => {
  const models = await createModelEngine({ store: "sqlite::memory:" });
  const script = `[json_encode([1.0, 1, 0.5, 'c', 1.0 / 0.0]), parse_json(json_encode(#{ s: ${SALE} })).s.total_amount]`;
  const { output } = await models.run(script, { callerId: "shop", contextId: "shop" });
  expect(output).toBe(String.raw`["[1.0,1,0.5,\"c\",null]", 6.0]`);
});
