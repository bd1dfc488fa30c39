/* A site in which every text is markup and too long for its line. Chromium then follows every link of it. */
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROUTES } from "../../dist/server.js";
import { FAILED, type Forest, startForest } from "../notify/forest.js";
import { type Receiver, startReceiver } from "../notify/receiver.js";
import { type Slack, startSlack } from "../notify/slack.js";
import { type Browser, PASSWORD, type Site, startSite } from "./fixture.js";
import { go, HAS_CHROMIUM, useChromium } from "./pages-chromium.js";
import { open, submit, untilShown } from "./pages-reading.js";

const MARKUP = `"' data-x=1></textarea></title></svg><x-x>&lt;`;
const LONG = "W".repeat(30);
const ORGANISATION = "w".repeat(39);
const HOME = `/orgs/${ORGANISATION}`;
const LIST = `${HOME}/settings/integrations`;

/** Every text that was stored, each of which some page must show as it was written. */
const texts: string[] = [];
function hostile(what: string): string {
  texts.push(`${what}${MARKUP}${LONG}`);
  return texts.at(-1) as string;
}

/** What a page must never have. It runs in the browser. */
function flawsOfPage(): string[] {
  const all = (selector: string): Element[] => [...document.querySelectorAll(selector)];
  const ids = all("[id]").map(({ id }) => id);
  const isNameless = (field: Element): boolean =>
    !(field as HTMLInputElement).labels?.length && !field.ariaLabel;
  return [
    ...all("x-x, [data-x], [style], style, script:not([src])").map((each) => `markup: ${each.outerHTML}`),
    ...all("a:not([href^='/'], [href^='#'], [href^='http'])").map((each) => `link: ${each.outerHTML}`),
    ...all("form[method=post]:not(:has([name=csrf]))").map((each) => `no CSRF token: ${each.outerHTML}`),
    ...all("form[action$=delete], form[action$=revoke], form[action$=remove], form[action$=leave]")
      .filter((form) => form.querySelector("[type=submit]:not([popover] *)"))
      .map((form) => `does not ask: ${form.outerHTML}`),
    ...all("input:not([type=hidden], [hidden]), select, textarea")
      .filter(isNameless)
      .map((each) => `no label: ${each.outerHTML}`),
    ...ids.filter((id, index) => ids.indexOf(id) !== index).map((id) => `the id ${id} twice`),
    ...(all("h1").length === 1 ? [] : ["not one h1"]),
    ...(document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["too wide"] : []),
  ];
}

describe.skipIf(!HAS_CHROMIUM)("a site full of markup", { timeout: 300_000 }, () => {
  const newTab = useChromium();
  const secrets: string[] = [PASSWORD, "path-secret", "header-secret", "hook-secret"];
  let site: Site;
  let receiver: Receiver;
  let slack: Slack;
  let forest: Forest;
  let owner: Browser;
  let invitation: string;

  async function fillIntegrations(): Promise<void> {
    const url = `${receiver.url}/path-secret`;
    const added = await submit(owner, `${LIST}/webhook`, {
      name: hostile("hook"),
      url,
      headers: "X-Key: header-secret",
    });
    await submit(owner, added.addresses(/rules$/)[0], { events: "flow_failed", projects: hostile("rule") });
    await submit(owner, `${LIST}/webhook`, { name: "All", url, secret: "given-secret" });
    await submit(owner, `${LIST}/slack`, { name: "Pasted", url: slack.webhookUrl });
    await submit(owner, `${LIST}/forest`, {
      address: forest.address,
      token: forest.token,
      organisation: hostile("org"),
    });
    const organisation = texts.at(-1);
    await untilShown(owner, LIST, "Stream is up");
    await submit(owner, "/account/forest", { token: forest.token });
    const release_context = {
      ...{ destination: hostile("to"), commit_sha: "9f2c41a", commit_branch: hostile("branch") },
      ...{
        source_username: hostile("by"),
        error_message: hostile("broke"),
        context_web: "javascript:alert(1)",
      },
    };
    const told = { title: hostile("title"), body: hostile("body"), project: hostile("project") };
    forest.emit({ notification_type: FAILED, organisation, release_context, ...told });
    await untilShown(owner, "/notifications", told.title);
    secrets.push(
      added.textOf("signing-secret") as string,
      "given-secret",
      forest.token,
      slack.token,
      slack.clientSecret,
    );
  }

  async function fillFlows(): Promise<void> {
    const inputs = { [LONG]: { default: hostile("default"), description: hostile("hint") } };
    const quoted = (what: string): string => JSON.stringify(hostile(what));
    const steps = {
      [LONG]: { description: hostile("step"), script: `print(${quoted("print")}); #{ ${quoted("key")}: 1 }` },
      fails: { script: `throw ${quoted("thrown")}` },
      decided: { approval: { message: hostile("decided") } },
      waits: { approval: { message: hostile("asked"), inputs } },
    };
    const flow = JSON.stringify({ name: LONG, description: hostile("flow"), inputs, steps });
    await submit(owner, `${HOME}/deploy`, { flow });
    const { path } = await submit(owner, `${HOME}/flows/${LONG}/start`);
    await untilShown(owner, path, `${LONG} Waiting`);
    await submit(owner, `${path}/steps/decided/approve`, { comment: hostile("comment") });
  }

  beforeAll(async () => {
    [receiver, slack, forest] = await Promise.all([startReceiver(), startSlack(), startForest()]);
    site = await startSite({
      slack: { url: slack.url, clientId: slack.clientId, clientSecret: slack.clientSecret },
    });
    owner = await site.browser();
    const link = new URL(site.setupUrl as string).pathname;
    const user = { email: `${LONG}'&@example.com`, name: hostile("user"), password: PASSWORD };
    await submit(owner, link, {
      ...user,
      organisation: ORGANISATION,
      csrf: (await open(owner, link)).valueOf("csrf"),
    });
    await site.addUser(`${LONG}@example.com`, ORGANISATION, "member");
    invitation = (await submit(owner, `${HOME}/settings/invitations`)).textOf("invitation-link") as string;
    const token = (await submit(owner, "/account/tokens", { name: hostile("token") })).textOf(
      "new-token",
    ) as string;
    secrets.push(token, owner.cookies.get("rhaiway_session") as string);
    await fillIntegrations();
    await fillFlows();
  });
  afterAll(async () => {
    await site?.close();
    await Promise.all([receiver?.close(), slack?.close(), forest?.close()]);
  });

  async function phone(): Promise<Page> {
    const page = await newTab({ viewport: { width: 320, height: 640 }, hasTouch: true, meetsRefusals: true });
    await page
      .context()
      .addCookies([...owner.cookies].map(([name, value]) => ({ name, value, url: site.url })));
    return page;
  }

  test("Slack's consent is reached and left within the pages' policy", async () => {
    const page = await phone();
    slack.channel = { id: "C2", name: hostile("#"), access: "member" };
    slack.refuses = true;
    await page.goto(site.url + LIST);
    await go(page, "button", "Add to Slack");
    expect(await page.evaluate(flawsOfPage)).toEqual([]);
    slack.refuses = false;
    await go(page, "button", "Try again");
    expect(await page.innerText("main")).toContain("Slack is connected");
  });

  test("on every page it stays text and fits a phone, and no secret is there", async () => {
    const page = await phone();
    const unlinked = [`${LIST}/slack`, new URL(invitation).pathname, `/orgs/${encodeURIComponent(MARKUP)}`];
    const paths = new Set([HOME, `/notifications?project=${encodeURIComponent(MARKUP)}`, ...unlinked]);
    let seen = "";
    for (const path of paths) {
      const response = await page.goto(site.url + path);
      expect([path, response?.status()]).toEqual([path, path === unlinked[2] ? 403 : 200]);
      await page.$$eval("details.step", (steps) => steps.map((step) => step.toggleAttribute("open", true)));
      expect([path, await page.evaluate(flawsOfPage)]).toEqual([path, []]);
      const html = (await response?.text()) as string;
      expect([path, secrets.filter((secret) => html.includes(secret))]).toEqual([path, []]);
      seen += await page.textContent("body");
      seen += await page.$$eval("input", (fields) => fields.map(({ placeholder }) => placeholder).join());
      for (const link of await page.$$eval("a[href^='/']", (links) =>
        links.map((a) => a.getAttribute("href")),
      ))
        paths.add((link as string).split("#")[0]);
    }
    expect(texts.filter((text) => !seen.includes(text))).toEqual([]);

    const isSeen = (pattern: string): boolean =>
      [...paths].some((path) => new RegExp(`^${pattern.replace(/:\w+/g, "[^/]+")}$`).test(path));
    const pages = ROUTES.filter(
      ({ kind, method, access }) => kind === "page" && method === "GET" && access !== "anyone",
    );
    expect(pages.map(({ path }) => path).filter((path) => !isSeen(path))).toEqual([
      "/orgs/:org/settings/integrations/slack/callback",
    ]);
  });

  test("it stays text in a form that is refused", async () => {
    const page = await phone();
    const forms = [
      [`${HOME}/deploy`, "flow", "Deploy"],
      ["/orgs", "organisation", "Create organisation"],
    ];
    for (const [path, field, button] of forms) {
      await page.goto(site.url + path);
      await page.fill(`[name=${field}]`, MARKUP + LONG);
      await go(page, "button", button);
      expect(await page.title()).toMatch(/^Error: /);
      expect([await page.inputValue(`[name=${field}]`), await page.evaluate(flawsOfPage)]).toEqual([
        MARKUP + LONG,
        [],
      ]);
    }
  });
});
