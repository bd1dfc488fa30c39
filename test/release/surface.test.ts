import { expect, test } from "vitest";
import { ROUTES } from "../../dist/server.js";
import type { CommandEntry } from "../../src/cli/command-entry.js";
import { COMMANDS } from "../../src/cli/command-table.js";

function linesOf({ name, operands, flags, commands = [] }: CommandEntry, parent = "rhaiway"): string[] {
  const command = `${parent} ${name}`;
  const spellings = flags.flatMap(({ name, alias, short, value }) =>
    [`--${name}`, alias && `--${alias}`, short && `-${short}`]
      .filter(Boolean)
      .map((spelling) => `  ${spelling}${value ? " VALUE" : ""}`),
  );
  return [
    [command, ...Object.keys(operands)].join(" "),
    ...spellings.sort(),
    ...commands.flatMap((nested) => linesOf(nested, command)),
  ];
}

test("the commands and their flags are as they were promised", async () => {
  const lines = COMMANDS.flatMap((entry) => linesOf(entry));
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("promised/commands.txt");
});

test("the routes, who may call them and their fields are as they were promised", async () => {
  const fieldsOf = (label: string, schema) =>
    schema?.shape ? ` ${label}(${Object.keys(schema.shape).sort().join(", ")})` : "";
  const lines = ROUTES.map(
    ({ method, path, access, query, body }) =>
      `${path} ${method} ${access}${fieldsOf("query", query)}${fieldsOf("body", body)}`,
  );
  await expect(`${lines.sort().join("\n")}\n`).toMatchFileSnapshot("promised/routes.txt");
});
