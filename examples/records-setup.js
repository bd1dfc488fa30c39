// A model of your own, for any command that takes --setup:
//   rhaiway run --setup examples/records-setup.js -e 'new_invoice("ACME").amount(120).pay().save_invoice()'
import { t } from "rhaiway";
import { defineModel, field } from "rhaiway/models";

const invoice = defineModel({
  name: "invoice",
  fields: {
    customer: field.text(),
    amount: field.float(),
    status: field.enum(["Open", "Paid"]),
    due_date: field.optional(field.time()),
  },
  positional: ["customer"],
  methods: {
    pay: {
      params: {},
      run(record) {
        if (record.status === "Paid") throw new Error("The invoice is paid already");
        record.status = "Paid";
      },
    },
  },
});

export default function setUp(models) {
  models.add(invoice);
  models.engine.registerFn("with_vat", [t.number], t.float, (amount) => amount * 1.25);
}
