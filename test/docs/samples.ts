import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

/*
 * A sample is a fenced block of js, ts or rhai. It stands alone, and must run without error. A comment after
 * a one-line statement, or alone on the next line, says what that gives:
 *
 *   // => VALUE          a JavaScript expression; in Rhai, the debug form
 *   // throws: TEXT      part of the error's message
 */

export interface Sample {
  /** `file:line` */
  readonly place: string;
  readonly language: string;
  readonly code: string;
}

export const CLAIM = /^([ \t]*)(\S.*?);?\s+\/\/ (=>|throws:) (.*)$/gm;

export function readSamples(): Sample[] {
  const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
  return pages
    .filter((page) => page.endsWith(".md") && existsSync(join(ROOT, page)))
    .flatMap((page) => {
      const text = readFileSync(join(ROOT, page), "utf8");
      return Array.from(
        text.matchAll(/^( *)```(\w*)\n(.*?)^\1```$/gms),
        ({ 2: language, 3: code, index }) => ({
          place: `${page}:${text.slice(0, index).split("\n").length}`,
          language,
          code,
        }),
      );
    })
    .filter(({ language }) => ["js", "ts", "rhai"].includes(language));
}

/** JavaScript or TypeScript that fails unless each of its claims is reached, and true. */
export function withAssertions(code: string): string {
  let count = 0;
  const checked = code.replace(CLAIM, (_, indent: string, statement: string, kind: string, claim: string) => {
    const reached = `$reached.add(${count++});`;
    if (kind === "throws:") {
      const matches = `(error) => error.message.includes(${JSON.stringify(claim)})`;
      return `${indent}${reached} await $assert.rejects(async () => { ${statement}; }, ${matches});`;
    }
    const name = /^(?:const|let) (\w+)/.exec(statement)?.[1];
    return `${indent}${reached} ${name ? `${statement}; ` : ""}$assert.deepStrictEqual(${name ?? statement}, ${claim});`;
  });
  return `import $assert from "node:assert"; const $reached = new Set(); ${checked}
    $assert.strictEqual($reached.size, ${count}, "A claim was never reached");`;
}
