import type { CallContext } from "../../engine/index.js";
import type { ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";
import { pluralOf } from "../definitions/naming.js";
import { type Data, RecordValue, recordOf } from "../definitions/record.js";
import { checked, describe } from "../definitions/values.js";
import { selectionOf } from "../storage/selection.js";
import { unitOf } from "../storage/unit-of-work.js";

/** A function that reaches the database. Each is also in the module `db`. */
export interface StoreFunction {
  readonly names: readonly string[];
  /** The numbers of arguments that it may be given. */
  readonly arities: readonly number[];
  call(context: CallContext, ...args: unknown[]): Promise<unknown>;
}

export function storeFunctions(model: ModelDefinition): StoreFunction[] {
  const { name } = model;
  const plural = pluralOf(model);
  const reference = field.reference(name);
  const idOf = (value: unknown, { name: caller }: CallContext): number =>
    checked(reference, value, caller) as number;
  const held = (data: Data): RecordValue => recordOf(model, data);
  return [
    {
      names: [`save_${name}`, `set_${name}`],
      arities: [1],
      async call(context, record) {
        if (!(record instanceof RecordValue) || record.model !== model)
          throw new Error(`${context.name} takes a record of ${name}, not ${describe(record)}`);
        return held(await unitOf(context.tag).save(model, record.data));
      },
    },
    {
      names: [`get_${name}`, `get_${name}_by_id`],
      arities: [1],
      call: async (context, id) => held(await unitOf(context.tag).load(model, idOf(id, context))),
    },
    {
      names: [`delete_${name}`],
      arities: [1],
      call: async (context, id) => unitOf(context.tag).delete(model, idOf(id, context)),
    },
    {
      names: [`list_${plural}`, `get_${plural}`],
      arities: [0, 1, 2],
      async call(context, filter, options) {
        const selection = selectionOf(model, filter, options);
        const most = context.engine.limits.arraySize;
        const limit = Math.min(selection.limit, most + 1);
        const found = await unitOf(context.tag).list(model, { ...selection, limit });
        if (found.length <= most) return found.map(held);
        throw new Error(
          `There are more than ${most} ${plural} to list. Read them a page at a time: list_${plural}(#{}, #{ limit: ${Math.min(most, 1000)}, after: last_id })`,
        );
      },
    },
  ];
}
