/* The JSON Schemas of the files that users write. Ours also serves editors, hence the descriptions. */

export type Schema = Readonly<Record<string, unknown>>;
export type FileKind = "rhaiway" | "plugin" | "shuttle" | "shuttlePlan" | "cuddle";

/** A key with nothing after it counts as left out, so most types allow null. */
const SCALAR = ["string", "number", "boolean"];
const text = (description?: string): Schema => ({ type: [...SCALAR, "null"], description });
const word = (description?: string): Schema => ({ type: SCALAR, description });
const truth = (description?: string): Schema => ({ type: ["boolean", "null"], description });
const listOf = (items: Schema, description?: string): Schema => ({
  type: ["array", "null"],
  items,
  description,
});
const words = (description: string): Schema => ({
  type: ["array", "string", "null"],
  items: word(),
  description,
});
const mapOf = (values: Schema | true, description?: string): Schema => ({
  type: ["object", "null"],
  additionalProperties: values,
  description,
});
const record = (properties: Record<string, Schema>, more: Schema = {}): Schema => ({
  type: ["object", "null"],
  properties,
  additionalProperties: false,
  ...more,
});
const needing = (...required: string[]): Schema => ({ type: "object", required });

const ADDRESS = { type: ["string", "boolean", "null"], description: "A path, a git address or a .tar.gz" };
const VARS = mapOf(true, "Values for the tasks");
const PLUGINS = {
  ...mapOf(true, "Plugins, with their settings"),
  type: ["object", "array", "null"],
  items: word(),
};
/** Keys that begin with `x-` are free, as a home for anchors. */
const EXTENSIBLE = { patternProperties: { "^x-": true } };

const ARGUMENT = {
  name: { type: "string", minLength: 1, description: "Its environment variable; in kebab case, its flag" },
  description: text(),
  required: truth(),
};

export const BUILT_IN_ACTIONS: Readonly<Record<string, Schema>> = {
  shell: word("Commands for sh -e"),
  rhai: word("Rhai code, or the path of a .rhai file"),
  lua: word("Lua code, or the path of a .lua file"),
  wasm: record(
    { module: word(), args: listOf(word()) },
    { ...needing("module"), type: ["string", "object"], description: "The path of a WASI module" },
  ),
  docker: record(
    { image: word(), command: words("Text for sh -e, or a program and its arguments") },
    needing("image"),
  ),
  task: word("Another task, or super for the one that this overrides"),
  args: mapOf(word(), "The arguments of `task`"),
};

/** Which further kinds of action there are is known only once the plugins are. */
function taskSchemas(kinds: Record<string, Schema> | undefined): { task: Schema; routine: Schema } {
  const action = record({ ...BUILT_IN_ACTIONS, ...kinds }, { type: "object", additionalProperties: !kinds });
  const routine = { description: text(), actions: listOf(action, "Run in order, in the project's root") };
  const argument = {
    ...ARGUMENT,
    env: text("The environment variable that gives it when the command line does not"),
    default: text(),
    type: { enum: ["string", "bool"] },
  };
  const task = record({
    ...routine,
    args: listOf(record(argument, needing("name"))),
    deps: words("Tasks that run first, side by side"),
    sources: words("Globs. The task is skipped while these files are unchanged"),
    outputs: words("Globs of the files that the task makes"),
  });
  return { task, routine: record(routine) };
}

export function taskFileSchema(kinds?: Record<string, Schema>, plugins: Schema = {}): Schema {
  const dotenv = words("Files of NAME=value lines, in the project's root");
  const environment = record({ when: words("Its names"), vars: VARS, dotenv }, needing("when"));
  const properties = {
    plan: ADDRESS,
    basedOn: ADDRESS,
    documentation: text("The address of the plan's documentation"),
    requires: words("Vars that a project must set"),
    vars: VARS,
    environments: listOf(environment, "Chosen with --env or RHAIWAY_ENV"),
    dotenv,
    implicitProvider: text("The host of plugins that are named without one"),
    plugins: { ...PLUGINS, ...plugins },
    scripts: mapOf(taskSchemas(kinds).task, "The tasks"),
  };
  return record(properties, EXTENSIBLE);
}

function pluginSchema(): Schema {
  const { task, routine } = taskSchemas(undefined);
  const own = { name: text(), description: text(), dependsOn: PLUGINS };
  return record({ ...own, scripts: mapOf(task), actions: mapOf(routine), command: routine }, EXTENSIBLE);
}

const SHUTTLE_SCRIPTS = mapOf(
  record({
    description: text(),
    args: listOf(record({ ...ARGUMENT, name: word(), type: text() }, needing("name"))),
    actions: listOf(record({ shell: text(), dockerfile: text(), task: text() })),
  }),
);

const OPEN = { additionalProperties: true };
const CUDDLE_ARGUMENT = record(
  { type: { enum: ["flag", "env"] }, name: text(), key: text(), required: truth(), description: text() },
  { ...needing("type"), ...OPEN },
);
const CUDDLE_SCRIPT = record({ type: word(), args: mapOf(CUDDLE_ARGUMENT) }, { ...needing("type"), ...OPEN });

export const SCHEMAS: Readonly<Record<FileKind, Schema>> = {
  rhaiway: taskFileSchema(),
  plugin: pluginSchema(),
  shuttle: record({ plan: ADDRESS, vars: VARS, scripts: SHUTTLE_SCRIPTS }),
  shuttlePlan: record({ documentation: text(), vars: VARS, scripts: SHUTTLE_SCRIPTS }),
  cuddle: record({ base: ADDRESS, vars: VARS, scripts: mapOf(CUDDLE_SCRIPT) }, OPEN),
};
