import type { Field } from "../files/field.js";
import type { Action, TaskFile } from "../model.js";
import { argumentIn, planIn, taskIn } from "./parts.js";

export const NO_GO_ACTIONS = "shuttle's compiled Go actions are not supported";

function actionIn(field: Field): Action {
  const { text: code, place } = field.at("shell");
  if (code !== undefined) return { kind: "shell", code, place };
  const reason = field.at("task").tree ? NO_GO_ACTIONS : "a shuttle action needs 'shell'";
  return { kind: "unsupported", reason, place: field.place };
}

/** Reads `shuttle.yaml` and `plan.yaml`. */
export function readShuttle(root: Field): TaskFile {
  return {
    plan: planIn(root.at("plan")),
    documentation: root.at("documentation").text,
    vars: root.at("vars").tree,
    tasks: root.at("scripts").entries.map(([name, script]) =>
      taskIn(name, script, {
        args: script.at("args").items.map((item) => argumentIn(item)),
        actions: script.at("actions").items.map(actionIn),
      }),
    ),
  };
}
