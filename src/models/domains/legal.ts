import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";
import { now } from "../storage/clock.js";

const domain = "legal";

const signer = defineModel({
  name: "contract_signer",
  domain,
  fields: {
    name: field.text(),
    email: field.text(),
    status: field.enum(["Pending", "Signed", "Rejected"]),
    signed_at: field.optional(field.time()),
    comments: field.optional(field.text()),
  },
});

const revision = defineModel({
  name: "contract_revision",
  domain,
  fields: {
    version: field.integer(),
    content: field.text(),
    created_by: field.text(),
    comments: field.optional(field.text()),
  },
});

const contract = defineModel({
  name: "contract",
  domain,
  fields: {
    title: field.text(),
    description: field.text(),
    contract_type: field.text(),
    status: field.enum(["Draft", "PendingSignatures", "Signed", "Active", "Expired", "Cancelled"]),
    created_by: field.text(),
    terms_and_conditions: field.text(),
    start_date: field.optional(field.time()),
    end_date: field.optional(field.time()),
    signers: field.list(field.record(signer)),
    revisions: field.list(field.record(revision)),
    current_version: field.integer(),
  },
  methods: {
    sign: {
      description:
        "Marks the signer with that address `Signed`, and sets their `signed_at`. The contract is `PendingSignatures` until the last signature makes it `Signed`. An expired or cancelled one refuses",
      params: { email: field.text() },
      run(record, { email }) {
        const { status, signers } = record;
        if (status === "Expired" || status === "Cancelled")
          throw new Error(`A contract that is ${status} cannot be signed`);
        const own = signers.filter((each) => each.email.toLowerCase() === email.toLowerCase());
        if (own.length === 0) throw new Error(`The contract has no signer with the email "${email}"`);
        for (const each of own)
          if (each.status !== "Signed") Object.assign(each, { status: "Signed", signed_at: now() });
        if (status !== "Active")
          record.status = signers.every((each) => each.status === "Signed") ? "Signed" : "PendingSignatures";
      },
    },
  },
});

export const LEGAL: readonly ModelDefinition[] = [contract, signer, revision];
