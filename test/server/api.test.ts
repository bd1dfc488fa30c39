/* Flows, events and figures, each reply held to the OpenAPI document. */
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROUTES } from "../../dist/server.js";
import { PATIENTLY } from "../jobs/fixtures.js";
import { type Client, type Site, startSite } from "./fixture.js";

const RELEASE = `name: release
inputs: { version: { required: true } }
steps:
  build: { script: '#{ artifact: \`app-\${version}\`, size: 9223372036854775807 }' }
  sign_off: { depends_on: [build], approval: { message: Ship it? } }
  ship: { depends_on: [build, sign_off], script: CALLER_ID + " shipped " + dep_build_artifact }
`;

let site: Site;
let owner: Client;
let member: Client;
let document: { paths: Record<string, Record<string, { responses: Record<string, object> }>> };
const ajv = new Ajv2020({ strict: false, validateFormats: false });

beforeAll(async () => {
  site = await startSite();
  owner = await site.addUser("owner@example.com", "acme");
  member = await site.addUser("member@example.com", "acme", "member");
  document = await (await fetch(`${site.url}/openapi.json`)).json();
  // Closed, so that a field which the document leaves out is noticed.
  const closed = JSON.stringify(document, (_, part) =>
    part?.properties ? { additionalProperties: false, ...part } : part,
  );
  ajv.addSchema(JSON.parse(closed), "api");
});
afterAll(() => site.close());

/** Gives the status and the JSON, having checked that the document describes them. */
async function call(client: Client, line: string, body?: unknown) {
  const [method, asked] = line.split(" ");
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const response = await client.fetch(asked, { method, body: text, headers: { accept: "application/json" } });
  const { status } = response;
  const fits = (path: string) => new RegExp(`^${path.replace(/{\w+}/g, "[^/]+")}(\\?|$)`).test(asked);
  const path = Object.keys(document.paths).find(fits) as string;
  const { responses } = document.paths[path][method.toLowerCase()];
  expect(status >= 400 || status in responses).toBe(true);
  if (status === 204) return { status };
  const steps = [
    path,
    method.toLowerCase(),
    "responses",
    status in responses ? status : "default",
    "content",
    "application/json",
  ];
  const pointer = steps.map((step) => encodeURIComponent(String(step).replaceAll("/", "~1"))).join("/");
  const json = await response.json();
  ajv.validate(`api#/paths/${pointer}/schema`, json);
  expect(ajv.errors).toBeNull();
  return { status, json };
}

async function runWhen(id: string, status: string) {
  const read = async () => (await call(member, `GET /api/orgs/acme/runs/${id}`)).json;
  await expect.poll(async () => (await read()).status, PATIENTLY).toBe(status);
  return read();
}

test("the document lists each route of the API, and no page", () => {
  const listed = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/{(\w+)}/g, ":$1")}`),
  );
  const served = ROUTES.filter(({ kind }) => kind === "api").map(({ method, path }) => `${method} ${path}`);
  expect(listed.sort()).toEqual(served.sort());
  const accepts = (body: object) =>
    ajv.validate("api#/paths/~1execute/post/requestBody/content/application~1json/schema", body);
  expect([{ script: "1", inputs: {} }, {}, { script: "1", timeout: 1 }].map(accepts)).toEqual([
    true,
    false,
    false,
  ]);
});

test("users and jobs are as the document says", async () => {
  expect((await call(member, "GET /api/user")).json.organisations).toEqual([
    { name: "acme", role: "member" },
  ]);
  expect((await call(member, "GET /healthz")).status).toBe(200);
  expect((await call(member, "POST /execute", { script: "throw 1" })).status).toBe(422);
  const { status, json } = await call(member, "POST /submit", { script: "loop {}", timeoutMs: 60_000 });
  expect(status).toBe(202);
  expect((await call(owner, `GET /api/orgs/acme/jobs/${json.taskId}`)).json.callerId).toBe(member.email);
  expect((await call(owner, `POST /api/orgs/acme/jobs/${json.taskId}/cancel`)).status).toBe(200);
});

test("a flow is deployed, started, rejected, retried and approved", async () => {
  expect((await call(owner, "POST /api/orgs/acme/flows", RELEASE)).json).toMatchObject({
    callerId: owner.email,
  });
  expect((await call(member, "GET /api/orgs/acme/flows")).json.flows).toMatchObject([{ name: "release" }]);
  expect((await call(member, "GET /api/orgs/acme/flows/release")).json.inputs).toMatchObject([
    { name: "version" },
  ]);
  const start = "POST /api/orgs/acme/flows/release/runs";
  expect(await call(member, start)).toMatchObject({
    status: 400,
    json: { error: expect.stringContaining("version") },
  });
  const { id } = (await call(member, start, { inputs: { version: "1.2" } })).json;
  const act = (action: string, body?: object) =>
    call(owner, `POST /api/orgs/acme/runs/${id}/${action}`, body);
  expect((await runWhen(id, "waiting")).steps.build.outputs.size).toBe("9223372036854775807");
  expect((await act("steps/sign_off/approve", { by: "someone" })).status).toBe(400);
  await act("steps/sign_off/reject", { comment: "Not yet" });
  await runWhen(id, "failed");
  await act("retry");
  await runWhen(id, "waiting");
  await act("steps/sign_off/approve", { comment: "Go" });
  const { steps } = await runWhen(id, "completed");
  expect(steps.ship.outputs).toEqual({ result: "member@example.com shipped app-1.2" });
  expect(steps.sign_off.approval.decisions.at(-1)).toMatchObject({ by: owner.email, comment: "Go" });
  expect((await act("steps/sign_off/approve")).status).toBe(409);

  const second = (await call(member, start, { inputs: { version: "1.3" } })).json.id;
  await call(member, `POST /api/orgs/acme/runs/${second}/cancel`);
  await runWhen(second, "cancelled");
  const list = async (query: string) =>
    (await call(member, `GET /api/orgs/acme/runs?flow=release&${query}`)).json;
  const first = await list("page_size=1");
  expect(first.runs).toMatchObject([{ id: second }]);
  expect(await list(`page_size=1&page_token=${first.next_page_token}`)).toMatchObject({
    runs: [{ id }],
    next_page_token: "",
  });
  expect((await list("status=completed")).runs).toMatchObject([{ id }]);
  expect((await list("status=done")).error).toContain("'status' must be one of pending, running");
  expect(await list("page_token=x")).toMatchObject({ code: "invalid" });
  expect((await call(member, "DELETE /api/orgs/acme/flows/release")).status).toBe(204);
  expect((await call(member, start)).status).toBe(404);
});

test.each([
  ["names another context", { a: { script: "1", context_id: "other" } }, "context"],
  ["reads the server's files", { a: { file: "package.json" } }, "file"],
  ["has a cycle", { a: { script: "1", depends_on: ["b"] }, b: { script: "1", depends_on: ["a"] } }, "cycle"],
])("a flow that %s is refused", async (_, steps, words) => {
  const { status, json } = await call(member, "POST /api/orgs/acme/flows", { name: "bad", steps });
  expect([status, json.error]).toEqual([400, expect.stringContaining(words)]);
});

test("the server fires a schedule, as whoever deployed it", async () => {
  await call(member, "POST /api/orgs/acme/flows", {
    name: "tick",
    schedule: { every: "1s" },
    steps: { a: { script: "1" } },
  });
  const runs = async () =>
    (await call(owner, "GET /api/orgs/acme/runs?flow=tick&status=completed")).json.runs[0];
  await expect
    .poll(runs, PATIENTLY)
    .toMatchObject({ callerId: member.email, scheduledFor: expect.any(String) });
  await call(member, "DELETE /api/orgs/acme/flows/tick");
});

test("an event is stored once, and read by its organisation alone", async () => {
  const outsider = await site.addUser("outsider@example.com", "other");
  const event = {
    event: "release_failed",
    title: "<b>Down</b>",
    project: "web",
    release: { commit_sha: "abc" },
  };
  const publish = (more: object) => call(member, "POST /api/orgs/acme/events", { ...event, ...more });
  expect(await publish({ notification_id: "1" })).toEqual({
    status: 202,
    json: { notification_id: "1", duplicate: false },
  });
  expect(await publish({ notification_id: "1" })).toEqual({
    status: 200,
    json: { notification_id: "1", duplicate: true },
  });
  expect((await publish({ notification_id: "2", organisation: "acme" })).status).toBe(202);
  expect((await publish({ organisation: "other" })).status).toBe(400);
  expect((await publish({ event: "nope" })).json.error).toContain("'event'");
  const read = async (client: Client, query: string) => call(client, `GET /api/notifications?${query}`);
  const { json: first } = await read(owner, "organisation=acme&project=web&page_size=1&page_token=");
  expect(first.notifications).toMatchObject([{ ...event, notification_id: "2" }]);
  const { json: last } = await read(owner, `project=web&page_token=${first.next_page_token}`);
  expect(last).toMatchObject({ notifications: [{ notification_id: "1" }], next_page_token: "" });
  expect((await read(outsider, "")).json.notifications).toEqual([]);
  expect((await read(outsider, "organisation=acme")).status).toBe(403);
  for (const query of ["page_size=0", "page_size=x", "page_token=x", "organization=acme"])
    expect((await read(owner, query)).status).toBe(400);
});

test("the figures are in Prometheus's form, and name nobody", async () => {
  await member.fetch("/api/orgs/acme/jobs/nope");
  const text = await (await member.fetch("/metrics")).text();
  for (const line of text.trimEnd().split("\n"))
    expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+({(\w+="[^"]*",?)+})? [\d.e+-]+)$/);
  expect(text).toContain(
    'rhaiway_http_requests_total{method="GET",route="/api/orgs/:org/jobs/:id",status="404"} 1\n',
  );
  expect(text).not.toMatch(/acme|example\.com/);
});
