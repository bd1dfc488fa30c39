/* What only a browser shows: live updates, the keyboard, a phone, the dark, and no script at all. */
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Client, PASSWORD, type Site, startSite } from "./fixture.js";
import { go, HAS_CHROMIUM, type TabOptions, useChromium } from "./pages-chromium.js";

const TWO_GATES = {
  name: "gates",
  steps: {
    first: { approval: { message: "First?" } },
    second: { approval: { message: "Second?", inputs: { seats: { default: 1 } } } },
    work: { depends_on: ["first"], script: 'print("worked"); 1' },
    third: { depends_on: ["work"], approval: { message: "Third?" } },
  },
};

describe.skipIf(!HAS_CHROMIUM)("in Chromium", { timeout: 180_000 }, () => {
  const newTab = useChromium();
  let site: Site;
  let owner: Client;
  let cookie: { name: string; value: string; url: string }[];

  beforeAll(async () => {
    site = await startSite();
    owner = await site.addUser("owner@example.com", "acme");
    cookie = [...(await site.browser(owner)).cookies].map(([name, value]) => ({
      name,
      value,
      url: site.url,
    }));
    await owner.post("/api/orgs/acme/flows", TWO_GATES);
  });
  afterAll(() => site?.close());

  async function tabAt(path: string, options?: TabOptions): Promise<Page> {
    const page = await newTab(options);
    await page.context().addCookies(cookie);
    await page.goto(site.url + path);
    return page;
  }

  const runAt = async (path: string) => (await owner.fetch(`/api${path}`)).json();
  const focusOf = (page: Page): Promise<string> => page.locator(":focus").innerText();

  async function waitingRun(): Promise<string> {
    const path = `/orgs/acme/runs/${(await (await owner.post("/api/orgs/acme/flows/gates/runs")).json()).id}`;
    await expect.poll(async () => (await runAt(path)).status, { timeout: 45_000 }).toBe("waiting");
    return path;
  }

  test("a run's page follows the run, and keeps the focus, the cursor and what is typed", async () => {
    const path = await waitingRun();
    const page = await tabAt(path);
    const comment = page.getByRole("region", { name: "second needs approval" }).getByLabel("Comment");
    await page.click("#step-third summary");
    await comment.pressSequentially("Half done");
    for (const _ of "done") await page.keyboard.press("ArrowLeft");

    await owner.post(`/api${path}/steps/first/approve`);
    await page.getByRole("region", { name: "third needs approval" }).waitFor();
    await page.keyboard.type("is ");
    expect(await comment.inputValue()).toBe("Half is done");
    expect(await page.locator(".flow-note").allTextContents()).toEqual([
      "completed",
      "waiting",
      "completed",
      "waiting",
    ]);
    expect(await page.locator(".approval header h2").allInnerTexts()).toEqual([
      "second needs approval",
      "third needs approval",
    ]);
    expect(await page.innerText("#step-work")).toContain("worked");
    expect(await page.innerText("#step-third")).toContain("Third?");

    await owner.post(`/api${path}/cancel`);
    await page.locator("#run-status", { hasText: "Cancelled" }).waitFor();
    expect(await page.title()).toBe("Cancelled: gates · acme · Rhaiway");
    expect(await page.getByRole("alert").innerText()).toContain("Your comment was not saved: Half is done");
  });

  test("a refused form keeps its cause and its text while the page goes on updating", async () => {
    const path = await waitingRun();
    const page = await tabAt(path, { meetsRefusals: true });
    const second = page.getByRole("region", { name: "second needs approval" });
    await second.getByLabel("seats").fill("few");
    await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
    await page.locator("[name='input.seats']:focus").waitFor();
    expect(page.url()).toBe(site.url + path);
    await owner.post(`/api${path}/steps/first/approve`);
    await page.getByRole("region", { name: "third needs approval" }).waitFor();
    expect(await second.getByLabel("seats").inputValue()).toBe("few");
    expect(await second.innerText()).toContain("must be a whole number");
  });

  test("a page says when it has lost the server, catches up, and says when it is shut out", async () => {
    const path = await waitingRun();
    const page = await tabAt(path, { meetsRefusals: true });
    await page.route(/after=/, (route) => route.abort());
    await page.reload();
    await page.getByText("The server does not answer").waitFor();
    await owner.post(`/api${path}/steps/first/approve`);
    await page.unroute(/after=/);
    await page.getByRole("region", { name: "third needs approval" }).waitFor();
    expect(await page.locator("#stale").count()).toBe(0);
    await page.context().clearCookies();
    await owner.post(`/api${path}/cancel`);
    await page.getByText("This page no longer updates").waitFor();
  });

  test("a question is answered by keyboard, and the click that dismisses it presses nothing", async () => {
    const path = await waitingRun();
    const page = await tabAt(path);
    const first = page.getByRole("region", { name: "first needs approval" });
    const approve = await first
      .getByRole("button", { name: "Approve" })
      .evaluate((button) => button.getBoundingClientRect().toJSON());
    await first.getByRole("button", { name: "Reject" }).click();
    await page.mouse.click(approve.right - 5, approve.bottom - 5);
    expect(await page.getByRole("alertdialog").count()).toBe(0);

    await page.getByRole("button", { name: "Cancel run" }).press("Enter");
    expect(await focusOf(page)).toBe("Go back");
    await page.keyboard.press("Escape");
    expect(await focusOf(page)).toBe("Cancel run");
    expect((await runAt(path)).steps.first.status).toBe("waiting");
    for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.locator("#run-status", { hasText: "Cancelled" }).waitFor();
  });

  test("the keyboard skips the menus, works them, and goes from the graph to a step", async () => {
    const page = await tabAt(await waitingRun());
    await page.keyboard.press("Tab");
    expect(await focusOf(page)).toBe("Skip to the content");
    for (const key of ["Tab", "Tab", "Enter", "Tab"]) await page.keyboard.press(key);
    expect(await page.locator(".menu[open] a:focus").innerText()).toBe("acme");
    await page.keyboard.press("Escape");
    expect(await page.locator(".menu:not([open]) summary:focus").count()).toBe(1);
    await page.locator("#graph a", { hasText: "work" }).press("Enter");
    expect(await page.innerText("#step-work[open]:target")).toContain("after first");
  });

  test("a double click starts one run", async () => {
    await owner.post("/api/orgs/acme/flows", { name: "once", steps: { ask: { approval: {} } } });
    const page = await tabAt("/orgs/acme/flows/once");
    const prevented = await page.evaluate(() => {
      const seen: boolean[] = [];
      addEventListener("submit", (event) => seen.push(event.defaultPrevented));
      for (const _ of [1, 2]) document.querySelector<HTMLElement>("#inputs button")?.click();
      return seen;
    });
    await page.waitForURL(/\/runs\//);
    expect(prevented).toEqual([false, true]);
    expect((await (await owner.fetch("/api/orgs/acme/runs?flow=once")).json()).runs).toHaveLength(1);
  });

  test("without JavaScript one can sign in, be asked first, reject, and sign out", async () => {
    const path = await waitingRun();
    const page = await newTab({ javaScriptEnabled: false });
    await page.goto(site.url + path);
    await page.getByLabel("Email address").fill(owner.email);
    await page.getByLabel("Password").fill(PASSWORD);
    await go(page, "button", "Sign in");
    expect(await page.innerText("#heading time")).toMatch(/^\d+ \w+ \d{4}, \d\d:\d\d UTC$/);
    const first = page.getByRole("region", { name: "first needs approval" });
    await first.getByLabel("Comment").fill("No, thanks");
    expect(await page.getByRole("button", { name: "Reject step" }).count()).toBe(0);
    await first.getByRole("button", { name: "Reject" }).click();
    await go(page, "button", "Reject step");
    expect(await page.innerText("#step-first")).toMatch(/Rejected by owner@example\.com.*No, thanks/s);
    await page.click(".menu.at-end summary");
    await go(page, "button", "Sign out");
    expect(await page.innerText("main")).toContain("You are signed out");
  });

  test("each status has its own colour, and text can be read in light and in dark", async () => {
    const path = await waitingRun();
    await owner.post(`/api${path}/steps/first/approve`);
    await owner.post(`/api${path}/steps/second/reject`);
    const page = await tabAt(path);
    await page.getByRole("region", { name: "third needs approval" }).waitFor();
    const grounds = new Set<string>();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      const fills = await page.$$eval(".flow-box", (boxes) => boxes.map((box) => getComputedStyle(box).fill));
      expect(new Set(fills).size).toBe(3);
      grounds.add(await page.$eval("body", (body) => getComputedStyle(body).backgroundColor));
      const faint = await page.$$eval("body *", (elements) => {
        const lightOf = (colour: string): number => {
          const [r, g, b] = (colour.match(/[\d.]+/g) as string[]).map(
            (part) => ((+part / 255 + 0.055) / 1.055) ** 2.4,
          );
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        const groundOf = (element: Element): string => {
          const colour = getComputedStyle(element).backgroundColor;
          return colour.startsWith("rgba") ? groundOf(element.parentElement as Element) : colour;
        };
        return elements
          .filter((each) => each instanceof HTMLElement && !each.firstElementChild && each.textContent)
          .concat([...document.querySelectorAll(".badge")])
          .filter((each) => {
            const ratio = lightOf(getComputedStyle(each).color) / lightOf(groundOf(each));
            return Math.max(ratio, 1 / ratio) < 4.5;
          })
          .map((each) => each.outerHTML);
      });
      expect(faint).toEqual([]);
    }
    expect(grounds.size).toBe(2);
  });
});
