import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BINARY, start } from "../cli/binary.js";
import { FAILED, type Forest, startForest } from "../notify/forest.js";
import { until } from "../notify/loopback.js";
import { type Receiver, startReceiver } from "../notify/receiver.js";
import { type Slack, startSlack } from "../notify/slack.js";
import { type Browser, type Client, ownSite, type Site, startSite } from "./fixture.js";
import { open, type Shown, submit, untilShown } from "./pages-reading.js";

const LIST = "/orgs/acme/settings/integrations";

let site: Site;
let receiver: Receiver;
let slack: Slack;
let forest: Forest;
let client: Client;
let admin: Browser;

beforeAll(async () => {
  [receiver, slack, forest] = await Promise.all([startReceiver(), startSlack(), startForest()]);
  receiver.answer(({ path }) => (path === "/gone" ? 410 : 200));
  site = await startSite({
    slack: { url: slack.url, clientId: slack.clientId, clientSecret: slack.clientSecret },
  });
  client = await site.addUser("admin@example.com", "acme");
  await site.addUser("admin@example.com", "second");
  admin = await site.browser(client);
});
afterAll(async () => {
  await site.close();
  await Promise.all([receiver.close(), slack.close(), forest.close()]);
});

function pathOf(integration: Shown): string {
  return integration.addresses(/\/toggle$/)[0].replace("/toggle", "");
}

function addWebhook(name: string, more: Record<string, string> = {}): Promise<Shown> {
  return submit(admin, `${LIST}/webhook`, { name, url: `${receiver.url}/${name}`, ...more });
}

const requestsTo = (name: string) => receiver.requests.filter(({ path }) => path === `/${name}`);

describe("a webhook", () => {
  test("is tested as it is added, with its headers, and a given secret is never shown", async () => {
    const added = await addWebhook("own", {
      secret: "a secret of ours",
      headers: "X-One: first-key\r\nX-Two: 2",
    });
    expect(added.text).toContain("The integration is added. The test was delivered.");
    expect(requestsTo("own")).toMatchObject([{ headers: { "x-one": "first-key", "x-two": "2" } }]);
    expect(added.html).not.toMatch(/a secret of ours|first-key|signing-secret/);
    await submit(admin, `${pathOf(added)}/test`);
    expect(requestsTo("own")).toHaveLength(2);
  });

  test("whose test fails is kept, and its card says why", async () => {
    const added = await addWebhook("gone");
    expect(added.text).toMatch(/The test failed: .*410/);
    const card = (await open(admin, LIST)).textOf(`integration-${pathOf(added).split("/").at(-1)}`);
    expect(card).toMatch(/^gone Webhook .* Receives all events .*410.* Failing/);
  });

  test("that is refused keeps its name and address, and asks for its secrets again", async () => {
    await addWebhook("taken");
    const secrets = { secret: "a secret of ours", headers: "Authorization: Bearer first-key" };
    const cases = [
      [409, "name", { name: "taken" }],
      [400, "url", { url: `${receiver.url.replace("http", "ftp")}/x` }],
      [400, "headers", { headers: "Bearer first-key" }],
    ] as const;
    for (const [status, field, wrong] of cases) {
      const fields = { name: "new", url: `${receiver.url}/new`, ...secrets, ...wrong };
      const refused = await submit(admin, `${LIST}/webhook`, fields);
      expect([refused.status, refused.fault?.[0]]).toEqual([status, field]);
      expect([refused.valueOf("name"), refused.valueOf("url")]).toEqual([fields.name, fields.url]);
      expect(refused.textOf("add-secret-note")).toContain("Enter this again");
      expect(refused.html).not.toMatch(/a secret of ours|first-key/);
    }
  });

  test("receives what its rules say, sends one again, and is turned off and deleted", async () => {
    const path = pathOf(await addWebhook("ruled"));
    const rules = [
      ["events", "release_failed"],
      ["events", "flow_failed"],
      ["projects", " api\r\n\r\nweb, too\r\n"],
    ];
    const saved = await submit(admin, `${path}/rules`, rules);
    expect([saved.checked, saved.valueOf("projects")]).toEqual([
      ["flow_failed", "release_failed"],
      "api\nweb, too",
    ]);
    expect((await open(admin, LIST)).text).toContain(
      "Receives: Flow failed, Release failed Only of api, web, too",
    );
    const publish = (event: string, project: string) =>
      client.post("/api/orgs/acme/events", { event, project, title: `${event} of ${project}` });
    await publish("release_started", "api");
    await publish("release_failed", "docs");
    await publish("release_failed", "api");
    const log = await untilShown(admin, path, "Send again");
    expect(log.text.match(/\w+_\w+ of \w+/g)).toEqual(["release_failed of api"]);

    await submit(admin, log.addresses(/resend$/)[0]);
    await expect.poll(() => requestsTo("ruled").length, { timeout: 45_000 }).toBe(3);
    expect(requestsTo("ruled")[2]).toMatchObject({ attempt: 2, event: { title: "release_failed of api" } });
    expect((await submit(admin, `${path}/deliveries/none/resend`)).status).toBe(404);

    const tooLong = await submit(admin, `${path}/rules`, {
      events: "flow_started",
      projects: "p".repeat(300),
    });
    expect([tooLong.textOf("set-rules"), tooLong.checked]).toEqual([
      expect.stringContaining("256"),
      ["flow_started"],
    ]);
    for (const _ of [1, 2])
      expect((await submit(admin, `${path}/toggle`, { enabled: "false" })).text).toContain("ruled Off");
    expect((await submit(admin, `${path}/toggle`)).text).toContain("ruled Working");
    expect((await submit(admin, `${path}/delete`)).text).not.toContain("ruled");
    expect((await open(admin, path)).status).toBe(404);
  });

  test("of another organisation is not found, even by an owner of both", async () => {
    const path = pathOf(await addWebhook("ours"));
    const foreign = path.replace("/acme/", "/second/");
    expect((await open(admin, foreign)).status).toBe(404);
    for (const action of ["rules", "test", "toggle", "delete", "deliveries/1/resend"])
      expect([action, (await submit(admin, `${foreign}/${action}`)).status]).toEqual([action, 404]);
    const ours = await open(admin, path);
    expect([ours.checked.length, ours.text]).toEqual([8, expect.stringContaining("ours Working")]);
  });
});

describe("Slack", () => {
  /** Goes to the stand-in, and gives the address that it sends the browser back to. */
  async function authorised(browser = admin): Promise<string> {
    const there = (await browser.post(`${LIST}/slack`)).headers.get("location") as string;
    expect(new URL(there).origin).toBe(slack.url);
    const back = (await fetch(there, { redirect: "manual" })).headers.get("location") as string;
    return back.replace(site.url, "");
  }

  test("is connected by OAuth, once for a state, and once for a channel", async () => {
    const callback = await authorised();
    const connected = await open(admin, callback);
    expect(connected.text).toMatch(/Slack is connected\..*#deploys in Acme/);
    expect((await open(admin, callback)).status).toBe(403);
    const again = await open(admin, await authorised());
    expect(again.html).toMatch(/class="notice warn".{0,400}This channel is already connected/s);
    expect(pathOf(again)).toBe(pathOf(connected));
    expect((await submit(admin, `${pathOf(connected)}/test`)).text).toContain("The test was delivered");
    expect(slack.messages).toHaveLength(1);
  });

  test("a state is good only for its own session and organisation", async () => {
    slack.channel = { id: "C2", name: "#elsewhere", access: "member" };
    const otherSession = await site.browser(client);
    const attempts: [Browser, string][] = [
      [otherSession, await authorised()],
      [admin, (await authorised()).replace("/acme/", "/second/")],
      [admin, (await authorised()).replace("state=", "state=x")],
      [admin, (await authorised()).replace(/&state=.*/, "")],
    ];
    for (const [browser, callback] of attempts) expect((await open(browser, callback)).status).toBe(403);
    for (const list of [LIST, LIST.replace("/acme/", "/second/")])
      expect((await open(admin, list)).text).not.toContain("#elsewhere");
  });

  test("the page's policy lets its form lead on to a workspace's own host", async () => {
    expect((await admin.get(LIST)).headers.get("content-security-policy")).toContain(
      `form-action 'self' ${slack.url} https://slack.com https://*.slack.com;`,
    );
  });

  test("a refusal or a bad code offers to try again", async () => {
    slack.refuses = true;
    const declined = await authorised();
    slack.refuses = false;
    for (const callback of [declined, (await authorised()).replace("code=", "code=x")]) {
      const shown = await open(admin, callback);
      expect(shown.text).toMatch(/^Slack is not connected .+ Try again/);
      expect(shown.addresses(/\/slack$/)).toEqual([`${LIST}/slack`]);
    }
  });

  test("without OAuth an address is pasted, and is never shown", async () => {
    const plain = await ownSite({ slack: { url: slack.url } });
    const browser = await plain.browser(await plain.addUser("admin@example.com", "acme"));
    expect((await open(browser, LIST)).html).toContain(`href="${LIST}/slack"`);
    expect((await submit(browser, `${LIST}/slack`)).fault).toEqual([
      "url",
      expect.stringContaining("SLACK_CLIENT_ID"),
    ]);
    const url = slack.webhookUrl.replace("C1", "C3");
    const added = await submit(browser, `${LIST}/slack`, { name: "Pasted", url });
    expect(added.text).toContain("The test was delivered");
    expect(slack.messages.at(-1)).toMatchObject({ via: "webhook", channel: "C3" });
    const twice = await submit(browser, `${LIST}/slack`, { name: "Twice", url });
    expect([twice.status, twice.fault?.[0]]).toEqual([409, "url"]);
    expect(added.html + twice.html).not.toContain("hook-secret");
  });
});

test("Forest's card follows its stream, and a user's token ties the release toggles to it", async () => {
  expect((await open(admin, "/account")).textOf("forest")).toContain("First an admin must connect Forest");
  const fields = { address: forest.address, token: forest.token, organisation: "acme" };
  const refused = await submit(admin, `${LIST}/forest`, { ...fields, address: "not an address" });
  expect([refused.fault?.[0], refused.valueOf("token")]).toEqual(["address", ""]);
  await submit(admin, `${LIST}/forest`, fields);
  await untilShown(admin, LIST, "Stream is up");
  forest.emit({ title: "Told by Forest" });
  await untilShown(admin, "/notifications", "Told by Forest");
  const id = /id="integration-([\w-]+)"(?:(?!<li ).)*Stream is up/s.exec((await open(admin, LIST)).html)?.[1];
  const ruled = await submit(admin, `${LIST}/${id}/rules`, { events: "release_failed" });
  expect([ruled.checked, ruled.html.includes("flow_started")]).toEqual([["release_failed"], false]);
  expect((await open(admin, LIST)).text).toContain("Brings in: Release failed");

  const wrong = await submit(admin, "/account/forest", { token: "not-the-token" });
  expect(wrong.textOf("forest-token")).toMatch(/refused/);
  expect(wrong.html).not.toContain("not-the-token");
  expect((await submit(admin, "/account/forest", { token: forest.token })).textOf("forest")).toContain(
    "is saved",
  );
  await submit(admin, "/account/notifications", { events: "release_started" });
  const failures = forest.preferences.filter(({ notification_type }) => notification_type === FAILED);
  expect(failures).toMatchObject([{ enabled: false }]);
  failures[0].enabled = true;
  expect((await open(admin, "/account")).checked).toEqual(["release_started", "release_failed"]);

  await forest.close();
  await untilShown(admin, LIST, "Stream is down");
  expect((await open(admin, "/account")).text).toContain("The release toggles are the last known ones");
  const unsaved = await submit(admin, "/account/notifications", { events: "release_annotated" });
  expect([unsaved.status, unsaved.checked]).toEqual([502, ["release_annotated"]]);
  expect((await submit(admin, "/account/forest/delete")).textOf("forest")).toContain("Save token");
});

test("a command that follows prints no history when its user turns a type off", async () => {
  const own = await ownSite();
  const user = await own.addUser("follower@example.com", "acme");
  const publish = (event: string, title: string) => user.post("/api/orgs/acme/events", { event, title });
  await publish("release_failed", "old");
  for (let n = 0; n < 20; n++) await publish("release_started", "latest");
  const words = [process.execPath, BINARY, "notifications", "--follow", "--limit", "1"];
  let output = "";
  start(words, { env: { RHAIWAY_URL: own.url, RHAIWAY_TOKEN: user.token } }).stdout.on("data", (chunk) => {
    output += chunk;
  });
  await until(() => output);
  await submit(await own.browser(user), "/account/notifications", { events: "release_failed" });
  await publish("release_failed", "new");
  await until(() => output.includes("new"));
  expect(output.match(/\w+$/gm)).toEqual(["latest", "new"]);
});
