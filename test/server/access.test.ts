/* Nobody gets in where they don't belong. The cases are made from the route table, so a new route is covered. */

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROUTES } from "../../dist/server.js";
import { type Browser, type Client, clientOf, type Site, startSite } from "./fixture.js";

interface Row {
  readonly kind: "api" | "page";
  readonly method: string;
  readonly path: string;
  readonly access: "anyone" | "user" | "member" | "admin" | "owner";
}

const ROWS: readonly Row[] = ROUTES;
const RANKS = { anyone: 0, user: 1, outsider: 1, member: 2, admin: 3, owner: 4 };
const PEOPLE = ["outsider", "member", "admin", "owner"] as const;
/** Stated apart from the table, so that a slip in a row is noticed. */
const OPEN_TO_ANYONE =
  /^\/(healthz|openapi\.json|assets\/.*|favicon\.ico|sign-in|setup\/.*|invitations\/.*|)$/;

let site: Site;
const clients = {} as Record<(typeof PEOPLE)[number], Client>;
const browsers = {} as Record<(typeof PEOPLE)[number], Browser>;

beforeAll(async () => {
  site = await startSite();
  for (const who of PEOPLE) {
    const [organisation, role] = who === "outsider" ? ["other", "owner"] : ["acme", who];
    clients[who] = await site.addUser(`${who}@example.com`, organisation, role);
    browsers[who] = await site.browser(clients[who]);
  }
});
afterAll(() => site.close());

const titleOf = ({ method, path }: Row): string => `${method} ${path}`;
const pathOf = ({ path }: Row, organisation = "acme"): string =>
  path.replace(":org", organisation).replace(/:\w+/g, "1");

/** What became of a request at the gate. Past it, the made-up ids and empty bodies fail in other ways. */
async function fateOf(row: Row, asking: Promise<Response>): Promise<string> {
  const response = await asking;
  const { status, headers } = response;
  const text = headers.get("content-type")?.includes("event-stream") ? "" : await response.text();
  if (status >= 500) return `failed with ${status}`;
  const isSentAway = row.kind === "page" && status === 303 && headers.get("location")?.startsWith("/sign-in");
  if (row.access !== "anyone" && (isSentAway || (row.kind === "api" && status === 401))) return "signed out";
  if (status === 403 && text.includes("CSRF")) return "no CSRF token";
  return status === 403 && /not a member|Only the owners/.test(text) ? "forbidden" : "let in";
}

describe.each(ROWS.map((row) => [titleOf(row), row] as const))("%s", (_, row) => {
  const { method, access, path } = row;
  const expectedFor = (who: (typeof PEOPLE)[number]) =>
    RANKS[who] >= RANKS[access] ? "let in" : "forbidden";

  test("asks for as much as its path calls for", () => {
    if (access === "anyone") expect(path).toMatch(OPEN_TO_ANYONE);
    expect(RANKS[access] >= RANKS.member).toBe(path.includes("/:org"));
    if (path.includes("/settings")) expect(RANKS[access]).toBeGreaterThanOrEqual(RANKS.admin);
  });

  test("signed out, or with a wrong token or cookie", async () => {
    const expected = access !== "anyone" ? "signed out" : method === "GET" ? "let in" : "no CSRF token";
    for (const headers of [{}, { authorization: "Bearer rhw_wrong" }, { cookie: "rhaiway_session=wrong" }])
      expect(await fateOf(row, fetch(site.url + pathOf(row), { method, headers, redirect: "manual" }))).toBe(
        expected,
      );
  });

  // Those who get in would be signed out or gone afterwards. The pages' own tests go through these.
  const isLastAct = /\/(sign-out|leave)$/.test(path);
  const people = PEOPLE.filter((who) => !isLastAct || expectedFor(who) === "forbidden");

  test.each(people)("as %s, with a token and with a cookie", async (who) => {
    const headers = { "x-csrf-token": await browsers[who].csrfToken(), origin: site.url };
    expect(await fateOf(row, clients[who].fetch(pathOf(row), { method }))).toBe(expectedFor(who));
    expect(await fateOf(row, browsers[who].fetch(pathOf(row), { method, headers }))).toBe(expectedFor(who));
  });

  if (path.includes("/:org")) {
    test("an organisation that does not exist looks like another's", async () => {
      const textFor = async (name: string) => {
        const response = await clients.outsider.fetch(pathOf(row, name), { method });
        return `${response.status} ${(await response.text()).replaceAll(name, "?")}`;
      };
      expect(await textFor("nowhere")).toBe(await textFor("acme"));
    });
  }

  if (method !== "GET") {
    test("from a browser, without its CSRF token or with another's", async () => {
      const foreign = await browsers.outsider.csrfToken();
      const attempts = [
        {},
        { body: new URLSearchParams({ csrf: foreign }) },
        { headers: { "x-csrf-token": foreign } },
      ];
      for (const attempt of attempts)
        expect(await fateOf(row, browsers.owner.fetch(pathOf(row), { method, ...attempt }))).toBe(
          "no CSRF token",
        );
    });
  }
});

test("no two rows claim one address", () => {
  const addresses = ROWS.map((row) => titleOf(row).replace(/:\w+/g, ":"));
  expect(addresses).toEqual([...new Set(addresses)]);
});

test("none of Better Auth's own routes is served", async () => {
  const stranger = clientOf(site.url, "new@example.com", "");
  const body = { email: stranger.email, password: stranger.password, name: "New" };
  expect((await stranger.post("/api/auth/sign-up/email", body)).status).toBe(404);
  expect((await clients.owner.fetch("/api/auth/get-session")).status).toBe(404);
});

test("another organisation's job, flow and run are not found", async () => {
  const { owner, outsider } = clients;
  const { taskId } = await (await owner.post("/submit", { script: "1" })).json();
  await owner.post("/submit", { script: "1", taskId: "named" });
  await owner.post("/api/orgs/acme/flows", {
    name: "gate",
    steps: { ask: { approval: { message: "Go?" } } },
  });
  const run = await (await owner.post("/api/orgs/acme/flows/gate/runs")).json();
  const ids: Record<string, string[]> = {
    jobs: [taskId, "named", "acme%2Fnamed"],
    flows: ["gate"],
    runs: [run.id],
  };
  const rows = ROWS.filter(({ path }) => /\/:org\/(jobs|flows|runs)\/:/.test(path));
  expect(rows.length).toBeGreaterThan(9);
  for (const { method, path } of rows) {
    for (const id of ids[path.split("/:org/")[1].split("/")[0]]) {
      const asked = path.replace(":org", "other").replace(/:\w+/, id).replace(/:\w+/g, "ask");
      expect([asked, (await outsider.fetch(asked, { method })).status]).toEqual([asked, 404]);
    }
  }
  expect((await owner.fetch(`/api/orgs/acme/jobs/${taskId}`)).status).toBe(200);
  await expect
    .poll(async () => (await (await owner.fetch(`/api/orgs/acme/runs/${run.id}`)).json()).status, {
      timeout: 30_000,
    })
    .toBe("waiting");
});

test("every reply carries the security headers", async () => {
  for (const path of ["/healthz", "/sign-in", "/nowhere", "/metrics"]) {
    const { headers } = await fetch(site.url + path, { redirect: "manual" });
    expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
    expect(headers.get("content-security-policy")).not.toContain("unsafe");
    expect([headers.get("x-content-type-options"), headers.get("cache-control")]).toEqual([
      "nosniff",
      "no-store",
    ]);
  }
});
