import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "../programs.js";

const executablePath = findProgram({
  names: ["chromium", "chromium-browser", "google-chrome"],
  debianPackage: "chromium",
});

const POLICIES: Record<string, string> = {
  "/allowing": "script-src 'self' 'unsafe-eval'",
  "/forbidding": "script-src 'self'",
};

describe.skipIf(!executablePath)("in Chromium", () => {
  let bundle: string;
  let browser: Browser;
  const server = createServer(({ url = "" }, response) => {
    if (url === "/page.js")
      return response.setHeader("content-type", "text/javascript; charset=utf-8").end(bundle);
    if (!POLICIES[url]) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": "text/html", "content-security-policy": POLICIES[url] });
    return response.end('<!doctype html><body><script type="module" src="/page.js"></script>');
  });

  /** The page runs the scripts itself, since code that a driver injects is exempt from the policy. */
  async function outcomesAt(path: string): Promise<Record<string, unknown>> {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
    return JSON.parse(await page.locator("output").innerText());
  }

  beforeAll(async () => {
    const entry = fileURLToPath(new URL("page.ts", import.meta.url));
    const built = await build({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    bundle = built.outputFiles[0].text;
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  test("scripts run, wait, and meet their limits", async () => {
    expect(await outcomesAt("/allowing")).toEqual({
      sync: '[2.0, 9007199254740994, "É😀", 3.00]',
      async: "[2, 4]",
      sleep: "true",
      asyncSleep: "true",
      time: "Terminated: Script terminated",
      abort: "Terminated: Script terminated",
      memory: "DataTooLarge: Memory in use too large",
      depth: "StackOverflow: Stack overflow",
    });
  });

  test("a policy without unsafe-eval gives an error that says so", async () => {
    const errors = new Set(Object.values(await outcomesAt("/forbidding")));
    expect([...errors]).toEqual([
      expect.stringMatching(/^System: .*Content Security Policy must allow 'unsafe-eval'/),
    ]);
  });
});
