import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Browser, type Client, clientOf, ownSite, PASSWORD, type Site, startSite } from "./fixture.js";
import { open, submit } from "./pages-reading.js";

const MEMBERS = "/orgs/acme/settings/members";

let site: Site;
let ownersClient: Client;
let owner: Browser;

beforeAll(async () => {
  site = await startSite();
  ownersClient = await site.addUser("owner@example.com", "acme");
  owner = await site.browser(ownersClient);
});
afterAll(() => site.close());

async function invitation(fields: Record<string, string> = {}): Promise<string> {
  const shown = await submit(owner, "/orgs/acme/settings/invitations", fields);
  return new URL(shown.textOf("invitation-link") as string).pathname;
}

async function newcomer(email: string, role = "member"): Promise<Browser> {
  const browser = await site.browser();
  await submit(browser, await invitation({ role }), { email, password: PASSWORD });
  return browser;
}

async function memberPath(email: string): Promise<string> {
  const members = await site.accounts.organisations.members("acme");
  return `${MEMBERS}/${members.find(({ user }) => user.email === email)?.user.id}`;
}

test("the printed link makes the first owner, once", async () => {
  const fresh = await ownSite();
  const browser = await fresh.browser();
  const link = new URL(fresh.setupUrl as string).pathname;
  expect((await open(browser, "/")).text).toContain("Open the link that rhaiway serve printed");
  expect(await open(browser, "/setup/wrong")).toMatchObject({ status: 410 });

  const csrf = (await open(browser, link)).valueOf("csrf");
  const fields = { csrf, email: "first@example.com", password: PASSWORD, organisation: "local" };
  const refused = await submit(browser, link, fields);
  expect(refused.fault).toEqual(["organisation", expect.stringContaining("may be named 'local'")]);
  expect([refused.status, refused.valueOf("email")]).toEqual([400, "first@example.com"]);
  expect(refused.html).not.toContain(PASSWORD);

  const overview = await submit(browser, link, { ...fields, organisation: " first " });
  expect([overview.path, overview.text]).toEqual(["/orgs/first", expect.stringContaining("No flows yet")]);
  const again = await open(browser, link);
  expect([again.status, again.text]).toEqual([410, expect.stringContaining("has its first owner already")]);
});

describe("signing in", () => {
  test("a wrong password keeps the address and the way on, and a right one goes there", async () => {
    const browser = await site.browser();
    const next = (await open(browser, "/orgs/acme/runs?status=failed")).valueOf("next");
    const wrong = await submit(browser, "/sign-in", {
      email: "owner@example.com",
      password: "not this one",
      next,
    });
    expect([wrong.status, wrong.valueOf("email"), wrong.valueOf("next")]).toEqual([
      401,
      "owner@example.com",
      next,
    ]);
    expect(wrong.text).toContain("The email address or the password is wrong.");
    expect(wrong.html).not.toContain("not this one");
    const right = await submit(browser, "/sign-in", { email: "owner@example.com", password: PASSWORD, next });
    expect(right).toMatchObject({ status: 200, path: "/orgs/acme/runs?status=failed" });

    const { cookie } = browser;
    expect((await submit(browser, "/sign-out")).text).toContain("You are signed out.");
    expect((await browser.fetch("/account", { headers: { cookie } })).status).toBe(303);
  });

  test.each([
    "https://example.com/",
    "//example.com",
    "/\\example.com",
    "/\t/example.com",
    "/.//example.com",
    "/a/..//example.com",
    "javascript:alert(1)",
    "//",
    "",
  ])("never leads to %j", async (next) => {
    const response = await owner.get(`/sign-in?${new URLSearchParams({ next })}`);
    expect([response.status, response.headers.get("location")]).toEqual([303, "/"]);
  });

  test("a way on with a line end or any letter in it stays one header", async () => {
    const response = await owner.get(`/sign-in?${new URLSearchParams({ next: "/é\r\nSet-Cookie: a=b" })}`);
    expect(response.headers.get("location")).toBe("/%C3%A9Set-Cookie:%20a=b");
    expect(response.headers.getSetCookie()).toEqual([]);
  });
});

describe("an invitation", () => {
  test("lets one new user in, and only the one that it names", async () => {
    const link = await invitation({ email: "named@example.com", role: "admin" });
    expect((await open(owner, MEMBERS)).html).not.toContain(link);
    const browser = await site.browser();
    const form = await open(browser, link);
    expect(form.text).toContain("owner@example.com invites named@example.com to join as an admin");
    const other = await submit(browser, link, {
      email: "other@example.com",
      name: "Other",
      password: PASSWORD,
    });
    expect(other.fault).toEqual(["email", "This invitation is for named@example.com."]);
    expect(other.valueOf("name")).toBe("Other");
    const joined = await submit(browser, link, { email: form.valueOf("email"), password: PASSWORD });
    expect(joined.text).toContain("You have joined");
    expect((await open(browser, MEMBERS)).status).toBe(200);
    expect((await open(browser, link)).status).toBe(410);
  });

  test("adds a user who has an account, who can then switch and leave", async () => {
    const browser = await site.browser(await site.addUser("guest@example.com", "elsewhere"));
    const joined = await submit(browser, await invitation());
    expect(joined.addresses(/^\/orgs\/\w+$/)).toEqual(["/orgs/acme", "/orgs/elsewhere"]);
    expect(joined.addresses(/settings/)).toEqual([]);
    const left = await submit(browser, "/orgs/acme/leave");
    expect(left.addresses(/^\/orgs\/\w+$/)).toEqual(["/orgs/elsewhere"]);
  });

  test("can be withdrawn", async () => {
    const link = await invitation();
    await submit(owner, (await open(owner, MEMBERS)).addresses(/revoke$/)[0]);
    expect((await open(owner, link)).status).toBe(410);
  });
});

test("a member is promoted and removed, and an admin has no say over an owner", async () => {
  const browser = await newcomer("rising@example.com");
  const [path, ownersPath] = [await memberPath("rising@example.com"), await memberPath("owner@example.com")];
  expect((await open(browser, MEMBERS)).status).toBe(403);
  await submit(owner, `${path}/role`, { role: "admin" });
  const members = await open(browser, MEMBERS);
  expect([members.status, members.addresses(new RegExp(ownersPath))]).toEqual([200, []]);
  expect(members.html).not.toContain('<option value="owner"');
  expect((await submit(browser, `${ownersPath}/remove`)).status).toBe(403);
  expect((await submit(owner, `${path}/remove`)).text).not.toContain("rising@example.com");
  expect((await open(browser, "/")).text).toContain("You are in no organisation");
});

test("an organisation is created, and its last owner cannot leave", async () => {
  const taken = await submit(owner, "/orgs", { organisation: "acme" });
  expect([taken.status, taken.fault]).toEqual([409, ["organisation", "The name acme is taken."]]);
  expect((await submit(owner, "/orgs", { organisation: "second" })).path).toBe("/orgs/second");
  const stays = await submit(owner, "/orgs/second/leave");
  expect([stays.status, stays.text]).toEqual([409, expect.stringMatching(/owner.* Organisations /)]);
});

test("a token is shown once, and works until it is revoked", async () => {
  const made = await submit(owner, "/account/tokens", { name: "Laptop" });
  const token = made.textOf("new-token") as string;
  const client = clientOf(site.url, "owner@example.com", token);
  expect((await client.fetch("/api/notifications")).status).toBe(200);
  expect((await open(owner, "/account")).html).not.toContain(token);
  expect((await submit(owner, made.addresses(/revoke$/)[0])).text).not.toContain("Revoke Laptop?");
  expect((await client.fetch("/api/notifications")).status).toBe(401);
  expect((await submit(owner, "/account/tokens", { name: " " })).fault?.[0]).toBe("name");
});

test("a new password keeps this browser signed in, and no other", async () => {
  const email = "changing@example.com";
  const here = await newcomer(email);
  const there = await site.browser({ email, password: PASSWORD });
  const wrong = await submit(here, "/account/password", {
    current: "a wrong guess",
    next: "the new password",
  });
  expect(wrong.fault).toEqual(["current", "The current password is wrong."]);
  expect(wrong.html).not.toMatch(/a wrong guess|the new password/);
  const changed = await submit(here, "/account/password", { current: PASSWORD, next: "the new password" });
  expect(changed.text).toContain("Your password is changed");
  expect((await open(there, "/account")).path).toMatch(/^\/sign-in/);
  expect((await open(await site.browser({ email, password: "the new password" }), "/account")).path).toBe(
    "/account",
  );
});

test("the toggles filter the API, and leave the history whole", async () => {
  for (const event of ["release_started", "release_failed"])
    await ownersClient.post("/api/orgs/acme/events", { event, title: `Of ${event}` });
  const account = await open(owner, "/account");
  expect(account.checked).toHaveLength(8);
  expect(account.addresses(/integrations/)).toContain("/orgs/acme/settings/integrations");
  expect((await submit(owner, "/account/notifications", { events: "release_failed" })).checked).toEqual([
    "release_failed",
  ]);
  const { notifications } = await (await ownersClient.fetch("/api/notifications")).json();
  expect(notifications).toMatchObject([{ title: "Of release_failed" }]);
  expect((await open(owner, "/notifications")).text).toContain("Of release_started");
  expect((await submit(owner, "/account/notifications", { events: "nothing" })).status).toBe(400);
});

test("an error is a page that names the cause once, and a link cannot put words on a page", async () => {
  for (const browser of [owner, await site.browser()]) {
    const { status, text } = await open(browser, "/nowhere");
    expect([status, text.split("There is nothing at this address.").length]).toEqual([404, 2]);
  }
  const plain = (await open(owner, "/orgs")).text;
  for (const key of ["Call+this+number", "constructor"])
    expect((await open(owner, `/orgs?done=${key}`)).text).toBe(plain);
});
