import type { Flow } from "../flow.js";
import type { StepStatus } from "../run.js";

/** @internal What a drawing needs of each step, by its name. The steps of a run are such. */
export type GraphSteps = Readonly<
  Record<
    string,
    {
      readonly dependsOn: readonly string[];
      readonly approval: { readonly message: string } | null;
      readonly status?: StepStatus;
    }
  >
>;

/** @internal */
export function graphOf({ steps }: Flow): GraphSteps {
  return Object.fromEntries(
    steps.map((step) => [
      step.name,
      {
        dependsOn: step.needs.map((need) => steps[need].name),
        approval: step.kind === "approval" ? { message: step.message } : null,
      },
    ]),
  );
}

/** Words that Mermaid takes for its own where a node begins with them. */
const MERMAID_WORDS =
  /^(end|graph|flowchart|subgraph|direction|style|class|classDef|linkStyle|click|call|href|default|interpolate|accTitle|accDescr)$|-/;

/** @internal */
export function drawMermaid(steps: GraphSteps): string {
  const entries = Object.entries(steps);
  // No step's name begins with a digit.
  const ids = new Map(
    entries.map(([name], index) => [name, MERMAID_WORDS.test(name) ? String(index + 1) : name]),
  );
  const nodes = entries.map(
    ([name, { approval }]) => `${ids.get(name)}${approval ? `{{"${name}"}}` : `["${name}"]`}`,
  );
  const edges = entries.flatMap(([name, { dependsOn }]) =>
    dependsOn.map((need) => `${ids.get(need)} --> ${ids.get(name)}`),
  );
  return ["flowchart LR", ...nodes, ...edges].join("\n  ");
}
