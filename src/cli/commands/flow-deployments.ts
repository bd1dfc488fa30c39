import { type DeployedFlow, inlinedFlow, readFlow } from "../../flows/index.js";
import { HttpLink } from "../../jobs/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { engineOf, plainly, withOrchestrator } from "../flow/opening.js";
import { table } from "../flow/text.js";
import { stderr, stdout } from "../output/streams.js";
import { serverOf } from "../server-flags.js";
import { UsageError } from "../usage-error.js";

const ANSWER_MS = 60_000;

function scheduleOf({ schedule }: DeployedFlow): string {
  if (!schedule) return "";
  return "cron" in schedule ? `${schedule.cron} (${schedule.timezone})` : `every ${schedule.every}`;
}

async function organisationOf(link: HttpLink, flags: GivenFlags): Promise<string> {
  const given = settingOf(flags, "org") ?? settingOf(flags, "context");
  if (given) return given.text;
  const { organisations = [] } = (await link.ask("GET", "/api/user")) as {
    organisations?: { name: string }[];
  };
  if (organisations.length === 1) return organisations[0].name;
  const names = organisations.map(({ name }) => name).join(", ") || "none";
  throw new UsageError(`Say which organisation with --org. Yours are: ${names}`);
}

async function post(link: HttpLink, organisation: string, yaml: string): Promise<DeployedFlow> {
  const reply = await fetch(`${link.base}/api/orgs/${encodeURIComponent(organisation)}/flows`, {
    method: "POST",
    headers: {
      authorization: link.authorization,
      accept: "application/json",
      "content-type": "application/yaml",
    },
    body: yaml,
    redirect: "manual",
    signal: AbortSignal.timeout(ANSWER_MS),
  }).catch((error) => {
    throw link.failure(error.cause ?? error);
  });
  const answer = link.accepted(Object(await reply.json().catch(() => undefined)));
  if (reply.ok && typeof answer.name === "string") return answer as unknown as DeployedFlow;
  throw new UsageError(
    `The server at ${link.base} does not answer as Rhaiway does: it gave the status ${reply.status}`,
  );
}

async function deployed(flags: GivenFlags, file: string): Promise<DeployedFlow> {
  if (flags.url !== undefined && flags.db !== undefined)
    throw new UsageError("Give either --url or --db, not both");
  const url = flags.db === undefined ? settingOf(flags, "url")?.text : undefined;
  const engine = await engineOf(flags);
  if (url === undefined) {
    if (flags.org !== undefined || flags.token !== undefined)
      throw new UsageError(
        "--org and --token go with --url. In a database, name the organisation with --context",
      );
    const flow = readFlow({ file }, { engine });
    return withOrchestrator(flags, {}, (orchestrator) => orchestrator.deployChecked(flow));
  }
  const yaml = inlinedFlow(file, { engine });
  const link = HttpLink.to(url, serverOf(flags).token);
  return post(link, await organisationOf(link, flags), yaml);
}

export async function deploy({ flags, operands: [file] }: Invocation): Promise<number> {
  const flow = await plainly(() => deployed(flags, file));
  const due = flow.nextDueAt ? `. While \`rhaiway serve\` runs, it is next due at ${flow.nextDueAt}` : "";
  stdout.line(
    switchOf(flags, "json") ? JSON.stringify(flow) : `Deployed ${flow.name} in ${flow.contextId}${due}`,
  );
  return EXIT.success;
}

export async function list({ flags }: Invocation): Promise<number> {
  const flows = await withOrchestrator(flags, {}, (orchestrator) => orchestrator.deployments());
  const rows = flows.map((flow) => [flow.name, scheduleOf(flow), flow.nextDueAt ?? "", flow.callerId]);
  if (switchOf(flags, "json")) stdout.line(JSON.stringify(flows));
  else if (flows.length === 0) stderr.line("No flow is deployed. `rhaiway flow deploy FILE` stores one");
  else for (const line of table([["FLOW", "SCHEDULE", "NEXT DUE", "CALLER"], ...rows])) stdout.line(line);
  return EXIT.success;
}

export async function undeploy({ flags, operands: [name] }: Invocation): Promise<number> {
  await withOrchestrator(flags, {}, (orchestrator) => orchestrator.undeploy(name));
  stdout.line(`Removed ${name}`);
  return EXIT.success;
}
