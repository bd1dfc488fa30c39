import type { ModelDefinition } from "../definitions/definition.js";
import { BIZ } from "./biz.js";
import { CALENDAR } from "./calendar.js";
import { FINANCE } from "./finance.js";
import { FLOW } from "./flow.js";
import { LEGAL } from "./legal.js";
import { LIBRARY } from "./library.js";
import { PROJECTS } from "./projects.js";

export type Domain = "calendar" | "finance" | "flow" | "legal" | "projects" | "biz" | "library";

const DOMAINS: Readonly<Record<Domain, readonly ModelDefinition[]>> = {
  calendar: CALENDAR,
  finance: FINANCE,
  flow: FLOW,
  legal: LEGAL,
  projects: PROJECTS,
  biz: BIZ,
  library: LIBRARY,
};

export function modelsOf(domains = Object.keys(DOMAINS) as readonly Domain[]): ModelDefinition[] {
  return [domains].flat().flatMap((domain) => {
    if (Object.hasOwn(DOMAINS, domain)) return DOMAINS[domain];
    throw new TypeError(`Unknown domain '${domain}'. There are ${Object.keys(DOMAINS).join(", ")}`);
  });
}
