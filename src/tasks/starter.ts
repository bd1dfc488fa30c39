import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { formatIn, PROJECT_FORMATS } from "./dialects/formats.js";
import { ProjectError } from "./errors.js";
import { parseAddress } from "./plans/address.js";
import { shownPath } from "./showing.js";

/** Writes a first `rhaiway.yaml`, and gives its path. */
export function writeStarter(folder: string, plan: string | undefined): string {
  const existing = formatIn(folder, PROJECT_FORMATS);
  if (existing)
    throw new ProjectError(`There is a task file already: ${shownPath(join(folder, existing.name))}`);
  if (plan !== undefined) parseAddress({ text: plan }, folder);
  const text = `# yaml-language-server: $schema=.rhaiway/schema.json
${plan === undefined ? "# plan: git@example.com:acme/node-plan.git" : `plan: ${JSON.stringify(plan)}`}
vars:
  service: ${JSON.stringify(basename(folder))}
scripts:
  hello:
    description: Say hello
    args:
      - { name: name, default: world }
    actions:
      - shell: echo "Hello, $name, from $SERVICE"
`;
  const file = join(folder, "rhaiway.yaml");
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  return file;
}
