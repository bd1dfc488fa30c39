import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findProgram } from "../programs.js";

const executablePath = findProgram({
  names: ["chromium", "chromium-browser", "google-chrome"],
  debianPackage: "chromium",
});

export const HAS_CHROMIUM = executablePath !== undefined;

/** Chromium tells the console of every reply but 2xx, also of a page that a test has had refused. */
const OF_A_REQUEST = /^Failed to load resource/;

export interface TabOptions extends BrowserContextOptions {
  readonly meetsRefusals?: boolean;
}

/**
 * Starts Chromium for a suite, and gives the way to a fresh tab. A test fails if its tab logs an error, which a
 * breach of the Content-Security-Policy does, or if a page loads anything from another origin than its own.
 */
export function useChromium(): (options?: TabOptions) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser?.close());

  return async ({ meetsRefusals, ...options } = {}) => {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const complaints: string[] = [];
    page.setDefaultTimeout(45_000);
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => {
      const isExpected = meetsRefusals && OF_A_REQUEST.test(message.text());
      if (message.type() === "error" && !isExpected) complaints.push(message.text());
    });
    page.on("request", (request) => {
      const isForeign = new URL(request.url()).origin !== new URL(page.url()).origin;
      if (isForeign && !request.isNavigationRequest()) complaints.push(`It loaded ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    return page;
  };
}

/** Presses a button or follows a link, and waits for the page that it leads to. */
export async function go(page: Page, role: "button" | "link", name: string): Promise<void> {
  await Promise.all([page.waitForEvent("load"), page.getByRole(role, { name, exact: true }).click()]);
}
