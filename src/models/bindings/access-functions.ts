import { checkedId, describe, quoted } from "../definitions/values.js";
import { checkedName, type GrantScope, isLevel, WHOLE_CONTEXT, WHOLE_MODEL } from "../storage/access.js";
import { unitOf } from "../storage/unit-of-work.js";
import type { StoreFunction } from "./store-functions.js";

/** The arguments are counted, since a `()` that was meant for a model or an id must not widen a grant. */
function scopeOf(caller: unknown, narrowing: readonly unknown[]): GrantScope {
  const [model, id] = narrowing.length > 0 ? narrowing : [WHOLE_CONTEXT];
  if (narrowing.length > 0 && (typeof model !== "string" || model === WHOLE_CONTEXT))
    throw new Error(`The model of a grant is its name, not ${describe(model)}`);
  const record = narrowing.length > 1 ? checkedId(id, "The id of a grant") : WHOLE_MODEL;
  if (narrowing.length > 1 && record === WHOLE_MODEL) throw new Error("The id of a grant cannot be 0");
  return { caller: checkedName(caller, "The caller of a grant"), model: model as string, id: record };
}

/** What the owner of a context can do about who else may touch it. */
export function accessFunctions(modelNames: () => readonly string[]): StoreFunction[] {
  const demandKnown = (model: string): void => {
    if (model !== WHOLE_CONTEXT && !modelNames().includes(model))
      throw new Error(`There is no model ${quoted(model)}. There are ${modelNames().join(", ")}`);
  };
  return [
    {
      names: ["grant_access"],
      arities: [2, 3, 4],
      async call({ tag }, caller, level, ...narrowing) {
        const unit = unitOf(tag);
        if (!isLevel(level))
          throw new Error(`The level of a grant is "read" or "write", not ${describe(level)}`);
        const scope = scopeOf(caller, narrowing);
        demandKnown(scope.model);
        unit.changeGrants({ action: "grant", ...scope, level });
      },
    },
    {
      names: ["revoke_access"],
      arities: [1, 2, 3, 4],
      async call({ tag }, caller, ...rest) {
        const unit = unitOf(tag);
        const level = isLevel(rest[0]) ? rest[0] : undefined;
        if (!level && rest.length > 2)
          throw new Error(`The level of a grant is "read" or "write", not ${describe(rest[0])}`);
        const scope = scopeOf(caller, rest.slice(level ? 1 : 0));
        const before = await unit.grants();
        // A grant may outlive its model.
        if (!before.some(({ model }) => model === scope.model)) demandKnown(scope.model);
        unit.changeGrants({ action: "revoke", ...scope, level: level ?? "read" });
        return before.length - (await unit.grants()).length;
      },
    },
    {
      names: ["list_grants"],
      arities: [0],
      call: async ({ tag }) =>
        (await unitOf(tag).grants()).map(({ caller, level, model, id }) => ({
          caller,
          level,
          model: model || undefined,
          id: id || undefined,
        })),
    },
  ];
}
