import { type Flow, type FlowStep, type Heading, inOrder } from "../flow.js";
import { FlowError } from "../flow-error.js";
import { typedInputsOf, withDefaults } from "../inputs.js";
import type { Input, TypedValues } from "../run.js";
import { faultInCron, isTimeZone } from "../timing.js";
import { quoted } from "../wording.js";
import { readInputs } from "./declarations.js";
import type { Path } from "./problems.js";
import { Reader, type Rules } from "./reader.js";
import { FLOW, SCHEDULE } from "./shapes.js";
import { readSteps } from "./steps.js";
import type { Source } from "./yaml.js";

function checkCycles(reader: Reader, steps: readonly FlowStep[]): void {
  const sound = new Set(inOrder(steps));
  let position = steps.findIndex((_, each) => !sound.has(each));
  if (position < 0) return;
  // Each step that is left needs another that is left, so following them must come round.
  const walked = new Set<number>();
  for (; !walked.has(position); position = steps[position].needs.find((need) => !sound.has(need)) as number)
    walked.add(position);
  const names = [...[...walked].slice([...walked].indexOf(position)), position].map(
    (each) => steps[each].name,
  );
  const message = `These steps depend on each other in a cycle: ${names.join(" -> ")}`;
  reader.fault(message, ["steps", names[0], "depends_on"]);
}

function readScheduledInputs(reader: Reader, asked: readonly Input[], given: object): TypedValues {
  const attempt = (path: Path, advice: string, work: () => TypedValues): TypedValues | undefined => {
    try {
      return work();
    } catch (error) {
      if (error instanceof FlowError) return reader.fault(error.message + advice, path, "key");
      throw error;
    }
  };
  const parts = Object.entries(given).map(([name, value]) =>
    attempt(["schedule", "inputs", name], "", () => typedInputsOf(asked, { inputs: { [name]: value } })),
  );
  if (parts.includes(undefined)) return {};
  const complete = (): TypedValues => withDefaults(asked, Object.assign({}, ...parts));
  return attempt(["schedule"], ", and missing from the schedule's inputs", complete) ?? {};
}

function readSchedule(reader: Reader, value: unknown, asked: readonly Input[]): Heading["schedule"] {
  const given = value === undefined ? undefined : reader.shaped(SCHEDULE, value, ["schedule"]);
  if (!given) return undefined;
  const { cron, every, timezone = "UTC" } = given;
  const inputs = readScheduledInputs(reader, asked, given.inputs ?? {});
  if (every !== undefined && cron === undefined) {
    if (given.timezone) reader.fault("'timezone' goes with 'cron'", ["schedule", "timezone"], "key");
    return { timing: { every }, inputs };
  }
  if (cron === undefined || every !== undefined)
    return reader.fault("A schedule has either 'cron' or 'every'", ["schedule"]);
  const fault = faultInCron(cron);
  if (fault) reader.fault(`The cron line ${quoted(cron)} is wrong: ${fault}`, ["schedule", "cron"]);
  if (!isTimeZone(timezone)) {
    const message = `There is no time zone ${quoted(timezone)}. Give one such as Europe/Copenhagen`;
    reader.fault(message, ["schedule", "timezone"]);
  }
  return { timing: { cron, timezone }, inputs };
}

/** Gives a flow that can be run, or throws a `FlowError` with all that is wrong. */
export function checkedFlow(source: Source, rules: Rules): Flow {
  const reader = new Reader(source, rules);
  const given = reader.shaped(FLOW, source.value, []);
  if (!given) return reader.problems.throwIfAny() as never;
  const inputs = readInputs(reader, given.inputs, ["inputs"]);
  const schedule = readSchedule(reader, given.schedule, inputs);
  const steps = readSteps(reader, given.steps);
  checkCycles(reader, steps);
  reader.problems.throwIfAny();
  return { name: given.name, description: given.description, inputs, schedule, steps };
}
