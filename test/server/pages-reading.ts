/* Reads the server's HTML as a person would, for tests that need no browser. */
import { expect, vi } from "vitest";
import type { Browser } from "./fixture.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

function unescaped(html: string): string {
  return html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
}

function wordsOf(html: string): string {
  const spaced = html.replace(/<\/?(a|strong|code|time)\b[^>]*>/g, "").replace(/<[^>]*>/g, " ");
  return unescaped(spaced).replace(/\s+/g, " ").trim();
}

export class Shown {
  constructor(
    readonly status: number,
    readonly path: string,
    readonly html: string,
  ) {}

  /** The words of the page's main part. */
  get text(): string {
    return wordsOf(this.html.slice(this.html.indexOf("<main")));
  }

  /** The words of the element with this id, which must hold none of its own kind. */
  textOf(id: string): string | undefined {
    const found = new RegExp(`<(\\w+) id="${id}"[^>]*>(.*?)</\\1>`, "s").exec(this.html);
    return found ? wordsOf(found[2]) : undefined;
  }

  /** What a field holds. */
  valueOf(name: string): string {
    const [field, , lines] = new RegExp(
      `<(input|textarea) [^>]*name="${name}"[^>]*>(?:\n([^<]*)</textarea>)?`,
    ).exec(this.html) as string[];
    return unescaped(lines ?? / value="([^"]*)"/.exec(field)?.[1] ?? "");
  }

  /** The field that is marked as wrong, and the words that are tied to it. */
  get fault(): [field: string, cause: string | undefined] | undefined {
    const found = /name="([^"]+)"[^>]* aria-invalid="true" aria-describedby="([^"]+)"/.exec(this.html);
    return found ? [found[1], this.textOf(found[2])] : undefined;
  }

  /** The values of the toggles that are on. */
  get checked(): string[] {
    return [...this.html.matchAll(/value="(\w+)" checked=""/g)].map(([, value]) => value);
  }

  /** Where its links and forms lead, of those that match. */
  addresses(pattern: RegExp): string[] {
    const all = [...this.html.matchAll(/ (?:href|action)="([^"]*)"/g)].map(([, address]) =>
      unescaped(address),
    );
    return [...new Set(all)].filter((address) => pattern.test(address));
  }
}

/** Follows redirects, which must all stay on the server. */
export async function open(browser: Browser, path: string, asking = browser.get(path)): Promise<Shown> {
  const response = await asking;
  const location = response.headers.get("location");
  if (!location) return new Shown(response.status, path, await response.text());
  expect([response.status, location]).toEqual([303, expect.stringMatching(/^\/(?![/\\])/)]);
  return open(browser, location);
}

export function submit(
  browser: Browser,
  path: string,
  fields?: Parameters<Browser["post"]>[1],
): Promise<Shown> {
  return open(browser, path, browser.post(path, fields));
}

/** Reloads a page until it says something. */
export function untilShown(browser: Browser, path: string, words: string): Promise<Shown> {
  const read = async (): Promise<Shown> => {
    const shown = await open(browser, path);
    expect(shown.text).toContain(words);
    return shown;
  };
  return vi.waitFor(read, { timeout: 45_000 });
}
