import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";

const domain = "biz";

const company = defineModel({
  name: "company",
  domain,
  fields: {
    name: field.text(),
    registration_number: field.text(),
    incorporation_date: field.time(),
    email: field.text(),
    phone: field.text(),
    website: field.text(),
    address: field.text(),
    business_type: field.text(),
    industry: field.text(),
    description: field.text(),
    status: field.enum(["PendingPayment", "Active", "Suspended", "Inactive"]),
  },
});

const shareholder = defineModel({
  name: "shareholder",
  domain,
  fields: {
    company_id: field.reference("company"),
    user_id: field.reference(),
    name: field.text(),
    shares: field.float(),
    percentage: field.float(),
    since: field.time(),
  },
});

const product = defineModel({
  name: "product",
  domain,
  fields: {
    name: field.text(),
    description: field.text(),
    price: field.float(),
    category: field.text(),
    status: field.enum(["Available", "Unavailable"]),
  },
});

const saleItem = defineModel({
  name: "sale_item",
  domain,
  fields: {
    product_id: field.reference("product"),
    name: field.text(),
    quantity: field.integer(),
    unit_price: field.float(),
  },
});

const sale = defineModel({
  name: "sale",
  domain,
  fields: {
    company_id: field.reference("company"),
    buyer_id: field.reference(),
    total_amount: field.float(),
    status: field.enum(["Pending", "Completed", "Cancelled"]),
    sale_date: field.time(),
    items: field.list(field.record(saleItem)),
  },
  methods: {
    add_item: {
      description:
        "Appends the item, and sets `total_amount` to the sum of quantity × unit price over all items",
      params: { item: field.record(saleItem) },
      run(record, { item }) {
        record.items.push(item);
        record.total_amount = record.items.reduce((sum, each) => sum + each.quantity * each.unit_price, 0);
      },
    },
  },
});

export const BIZ: readonly ModelDefinition[] = [company, shareholder, product, sale, saleItem];
