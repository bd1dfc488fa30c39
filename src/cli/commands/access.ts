import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { asOwner, withModels } from "../records/models.js";
import { UsageError } from "../usage-error.js";

interface Grant {
  readonly caller: string;
  readonly level: string;
  readonly model?: string;
  readonly id?: number | string;
}

/** The commands are the owner's script functions, so both follow one set of rules. */
function call(flags: GivenFlags, name: string, args: readonly unknown[]): Promise<unknown> {
  const script = `${name}(${args.map((_, i) => `args[${i}]`).join(", ")})`;
  return withModels(flags, (models) => asOwner(models, flags, script, { args }));
}

/** These come from flags only: a variable left in the environment must not change whom a grant lets in. */
function grantOf({ flags, operands: [caller] }: Invocation, level: unknown): Grant {
  const { model, id } = flags as Partial<Grant>;
  if (level !== "read" && level !== "write") throw new UsageError("--level must be read or write");
  if (id !== undefined && model === undefined)
    throw new UsageError("--id needs --model: each model has its own ids");
  return { caller, level, model, id };
}

function argumentsOf({ caller, level, model, id }: Grant): unknown[] {
  return [caller, level, model, id].filter((value) => value !== undefined);
}

function scopeText({ model, id }: Grant): string {
  if (model === undefined) return "every record";
  return id === undefined ? `every ${model}` : `${model} ${id}`;
}

export async function grant(invocation: Invocation): Promise<number> {
  const given = grantOf(invocation, invocation.flags.level);
  await call(invocation.flags, "grant_access", argumentsOf(given));
  stderr.line(`${given.caller} may now ${given.level} ${scopeText(given)}`);
  return EXIT.success;
}

export async function revoke(invocation: Invocation): Promise<number> {
  const given = grantOf(invocation, invocation.flags.level ?? "read");
  const count = await call(invocation.flags, "revoke_access", argumentsOf(given));
  const left = (await call(invocation.flags, "list_grants", [])) as Grant[];
  stderr.line(`Revoked ${count} ${count === 1 ? "grant" : "grants"} of ${given.caller}`);
  for (const each of left)
    if (each.caller === given.caller)
      stderr.line(`${each.caller} may still ${each.level} ${scopeText(each)}`);
  return EXIT.success;
}

export async function list({ flags }: Invocation): Promise<number> {
  const grants = (await call(flags, "list_grants", [])) as Grant[];
  if (switchOf(flags, "json")) {
    const rows = grants.map(({ caller, level, model = null, id = null }) => ({ caller, level, model, id }));
    stdout.line(JSON.stringify(rows));
  } else for (const each of grants) stdout.line(`${each.caller} may ${each.level} ${scopeText(each)}`);
  return EXIT.success;
}
