import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";

const domain = "flow";

const flowStep = defineModel({
  name: "flow_step",
  domain,
  fields: { description: field.optional(field.text()), step_order: field.integer(), status: field.text() },
  positional: ["id", "step_order"],
});

const flow = defineModel({
  name: "flow",
  domain,
  fields: {
    flow_uuid: field.text(),
    name: field.text(),
    status: field.text(),
    steps: field.list(field.record(flowStep)),
  },
  positional: ["id", "flow_uuid"],
});

const signatureRequirement = defineModel({
  name: "signature_requirement",
  domain,
  fields: {
    flow_step_id: field.reference("flow_step"),
    public_key: field.text(),
    message: field.text(),
    signed_by: field.optional(field.text()),
    signature: field.optional(field.text()),
    status: field.text(),
  },
  positional: ["id", "flow_step_id", "public_key", "message"],
});

export const FLOW: readonly ModelDefinition[] = [flow, flowStep, signatureRequirement];
