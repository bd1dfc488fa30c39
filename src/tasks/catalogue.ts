import { existsSync } from "node:fs";
import { join } from "node:path";
import { nearest } from "../engine/index.js";
import { ACTION_KINDS } from "./dialects/rhaiway.js";
import { NO_GO_ACTIONS } from "./dialects/shuttle.js";
import { hintAmong, ProjectError } from "./errors.js";
import type { Level, Mention, Origin, Plugin, Task, TaskDefinition } from "./model.js";
import { shownPath } from "./showing.js";

function define(table: Map<string, Task>, definitions: readonly TaskDefinition[], origin: Origin): void {
  for (const definition of definitions)
    table.set(definition.name, { ...definition, origin, overrides: table.get(definition.name) });
}

/** All that a project can run, by name. The nearer level overrides the farther. */
export class Catalogue {
  readonly tasks = new Map<string, Task>();
  /** The kinds of action that plugins add. */
  readonly kinds = new Map<string, Task>();
  /** The subcommands of plugins. */
  readonly commands = new Map<string, Task>();

  constructor(
    private readonly levels: readonly Level[],
    plugins: readonly Plugin[],
  ) {
    for (const [depth, level] of [...levels.entries()].reverse()) {
      for (const plugin of plugins.filter((each) => each.depth === depth)) {
        define(this.tasks, plugin.tasks, plugin);
        define(this.kinds, plugin.kinds, plugin);
        define(this.commands, plugin.command ? [{ ...plugin.command, name: plugin.name }] : [], plugin);
      }
      define(this.tasks, level.tasks, level);
    }
    // A misspelled kind is an unknown key like any other, so it is reported whichever task is asked for.
    for (const { actions } of levels.flatMap((level) => level.tasks))
      for (const action of actions)
        if (action.kind === "plugin") this.kind({ text: action.name, place: action.place });
  }

  task({ text, place }: Mention): Task {
    const task = this.tasks.get(text);
    if (task) return task;
    const names = [...this.tasks.keys()].sort();
    const near = this.tasks.get(nearest(text, names) ?? "");
    const hasGoActions = this.levels.some(
      ({ dialect, folder }) => dialect === "shuttle" && existsSync(join(folder, "actions", "go.mod")),
    );
    throw new ProjectError(
      `Unknown task '${text}'${place ? "" : ` in ${shownPath(this.levels[0].file)}`}${hasGoActions ? ` (${NO_GO_ACTIONS})` : ""}`,
      { place: place ?? near?.place, hint: hintAmong(text, names) },
    );
  }

  kind({ text, place }: Mention): Task {
    const kind = this.kinds.get(text);
    if (kind) return kind;
    const hint = hintAmong(text, [...ACTION_KINDS, ...this.kinds.keys()]);
    throw new ProjectError(`Unknown kind of action '${text}'`, { place, hint });
  }
}
