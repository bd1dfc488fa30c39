/* A newcomer's first minutes, with the built command and a real browser. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { describe, expect, onTestFinished, test } from "vitest";
import { startReceiver } from "../notify/receiver.js";
import { PASSWORD, serveProcess } from "./fixture.js";
import { go, HAS_CHROMIUM, useChromium } from "./pages-chromium.js";

describe.skipIf(!HAS_CHROMIUM)("a newcomer", { timeout: 180_000 }, () => {
  const newTab = useChromium();

  test("serves, adds a webhook, starts a flow, approves it, and gets a signed notification", async () => {
    const cwd = mkdtempSync(join(tmpdir(), "rhaiway-journey-"));
    onTestFinished(() => rmSync(cwd, { recursive: true, force: true, maxRetries: 5 }));
    const receiver = await startReceiver();
    onTestFinished(() => receiver.close());
    const server = await serveProcess([], { cwd });
    const page = await newTab();

    await page.goto(server.setupUrl as string);
    await page.getByLabel("Email address").fill("owner@example.com");
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByLabel("Organisation").fill("acme");
    await go(page, "button", "Create account");

    await go(page, "link", "add Slack or a webhook");
    await go(page, "link", "Add a webhook");
    await page.getByLabel("Name").fill("Deploy log");
    await page.getByLabel("Address").fill(receiver.url);
    await go(page, "button", "Add webhook");
    expect(await page.innerText("main")).toContain("The test was delivered");
    const secret = await page.innerText("#signing-secret");
    await page.reload();
    expect(await page.innerText("h1")).toBe("Deploy log");
    expect(await page.content()).not.toContain(secret);

    await go(page, "link", "Overview");
    await go(page, "link", "Deploy your first flow");
    await go(page, "button", "Deploy");
    await page.getByLabel("version").fill("2.4.0");
    await go(page, "button", "Start run");

    await page.locator(".flow-waiting", { hasText: "sign_off" }).waitFor();
    expect(await page.locator(".flow-completed title").allTextContents()).toEqual(["build", "test"]);
    await page.getByLabel("Comment").fill("Looks good");
    await go(page, "button", "Approve");
    await page.locator("#run-status", { hasText: "Completed" }).waitFor();
    expect(await page.locator(".flow-completed").count()).toBe(4);
    expect(await page.innerText("#step-ship")).toContain("Shipped app-2.4.0.tar.gz");
    expect(await page.innerText("#step-sign_off")).toMatch(/Approved by owner@example\.com.*Looks good/s);

    await receiver.received(4);
    const verifiedBy = (key: string) =>
      receiver.requests.map(({ body, headers }) =>
        new Webhook(key).verify(body, headers as Record<string, string>),
      );
    const flow = { name: "example", run_id: page.url().split("/").at(-1) };
    expect(verifiedBy(secret)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ event: "test", organisation: "acme" }),
        expect.objectContaining({ event: "flow_started", flow }),
        expect.objectContaining({ event: "approval_requested", flow: { ...flow, step: "sign_off" } }),
        expect.objectContaining({ event: "flow_succeeded", flow }),
      ]),
    );
    expect(() => verifiedBy(`whsec_${btoa("another secret")}`)).toThrow("No matching signature");

    const runUrl = page.url();
    await go(page, "link", "Notifications");
    await go(page, "link", "Flow example succeeded");
    expect(page.url()).toBe(runUrl);
    for (const hidden of [secret, PASSWORD]) expect(server.log()).not.toContain(hidden);
  });
});
