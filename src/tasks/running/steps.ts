import { ProjectError } from "../errors.js";
import type { Action, Task } from "../model.js";
import type { Tree } from "../tree.js";
import { argumentValues, type Call, type Given, unknownArgument } from "./arguments.js";
import type { Graph } from "./graph.js";

/** An action that runs something itself. */
export type Work = Exclude<Action, { kind: "task" | "plugin" | "unsupported" }>;

/** A task with its values. */
export interface Step {
  readonly kind: "step";
  readonly task: Task;
  /** What messages call it. The action of a plugin goes by the task that uses it. */
  readonly name: string;
  readonly args: Given;
  readonly rest: readonly string[];
  /** What stands after the key of a plugin's action. */
  readonly input?: Tree;
  readonly deps: readonly Step[];
  readonly actions: readonly (Work | Step)[];
}

/** Works out a whole run, so that every mistake shows before the first command starts. */
export class Steps {
  readonly #made = new Map<Task, Map<string, Step>>();

  constructor(
    private readonly graph: Graph,
    private readonly variable: (name: string) => string | undefined,
  ) {}

  /** The same task with the same values is the same step, which is how a dependency runs once. */
  of(task: Task, call: Call): Step {
    const relevant = this.graph.argumentsOf(task).map(({ name }) => call.given.get(name));
    const key = JSON.stringify([relevant, call.rest]);
    const made = this.#made.get(task) ?? new Map<string, Step>();
    this.#made.set(task, made);
    if (!made.has(key))
      made.set(key, this.#make(task, call, task.name, argumentValues(task, call, this.variable)));
    return made.get(key) as Step;
  }

  #make(task: Task, call: Call, name: string, args: Given, input?: Tree): Step {
    const deps = task.deps.map((dep) => this.of(this.graph.named(task, dep), { ...call, rest: [] }));
    const actions = task.actions.map((action): Work | Step => {
      const called = this.graph.calledBy(task, action) as Task;
      if (action.kind === "unsupported")
        throw new ProjectError(`Cannot run '${name}': ${action.reason}`, { place: action.place });
      if (action.kind === "plugin") return this.#make(called, call, name, args, action.input);
      if (action.kind !== "task") return action;
      const names = this.graph.argumentsOf(called).map((argument) => argument.name);
      const unknown = Object.keys(action.args).find((key) => !names.includes(key));
      if (unknown && called.origin.dialect !== "shuttle")
        throw unknownArgument(called, unknown, names, action.place);
      // What the caller's own defaults gave counts as given, so an override can change a default of its super.
      const settled = task.args.filter((own) => !own.isSwitch || own.default !== undefined || own.env);
      const passed = [...args].filter(([key]) => settled.some((own) => own.name === key));
      return this.of(called, {
        ...call,
        given: new Map([...call.given, ...passed, ...Object.entries(action.args)]),
      });
    });
    return { kind: "step", task, name, args, rest: call.rest, input, deps, actions };
  }
}
