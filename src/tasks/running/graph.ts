import type { Catalogue } from "../catalogue.js";
import { type Place, ProjectError } from "../errors.js";
import type { Action, Argument, Mention, Task } from "../model.js";

const MOST_LEVELS = 200;

/** How tasks lead to one another, through `deps`, `task` actions and the actions of plugins. */
export class Graph {
  readonly #accepted = new Map<Task, readonly Argument[]>();

  constructor(private readonly catalogue: Catalogue) {}

  named(from: Task, mention: Mention): Task {
    if (mention.text !== "super") return this.catalogue.task(mention);
    if (from.overrides) return from.overrides;
    throw new ProjectError(`'${from.name}' overrides no task, so it has no super`, { place: mention.place });
  }

  /** The task that an action runs, if it is of such a kind. */
  calledBy(from: Task, action: Action): Task | undefined {
    if (action.kind === "task") return this.named(from, { text: action.name, place: action.place });
    return action.kind === "plugin"
      ? this.catalogue.kind({ text: action.name, place: action.place })
      : undefined;
  }

  /** A task takes its own arguments and those of all that it leads to. This also finds any cycle among them. */
  argumentsOf(task: Task, trail: readonly Task[] = [], place?: Place): readonly Argument[] {
    const known = this.#accepted.get(task);
    if (known) return known;
    const further = [...trail, task];
    if (trail.includes(task)) {
      const cycle = further.slice(trail.indexOf(task)).map(({ name }) => name);
      const hint =
        cycle.length === 2 && task.overrides ? "'super' names the task that this one overrides" : undefined;
      throw new ProjectError(`The tasks form a cycle: ${cycle.join(" → ")}`, { place, hint });
    }
    if (trail.length > MOST_LEVELS)
      throw new ProjectError(`Tasks may nest ${MOST_LEVELS} deep at most`, { place });
    const inherited = [
      ...task.deps.map((dep) => this.argumentsOf(this.named(task, dep), further, dep.place)),
      ...task.actions.map((action) => {
        const called = this.calledBy(task, action);
        const isSet = ({ name }: Argument): boolean =>
          action.kind === "task" && Object.hasOwn(action.args, name);
        return called ? this.argumentsOf(called, further, action.place).filter((each) => !isSet(each)) : [];
      }),
    ];
    const byName = new Map<string, Argument>();
    for (const argument of [...task.args, ...inherited.flat()])
      if (!byName.has(argument.name)) byName.set(argument.name, argument);
    this.#accepted.set(task, [...byName.values()]);
    return [...byName.values()];
  }
}
