import { Admin } from "../../server/index.js";
import { openStore } from "../../store/index.js";
import { EXIT } from "../failure.js";
import { type GivenFlags, type Invocation, settingOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { asWrongCall } from "../serving/failures.js";
import { readPassword } from "../serving/password.js";
import { UsageError } from "../usage-error.js";

async function withAdmin<T>(flags: GivenFlags, work: (admin: Admin) => Promise<T>): Promise<T> {
  const store = await openStore(settingOf(flags, "db")?.text).catch(asWrongCall);
  return Admin.open(store)
    .then(work)
    .catch(asWrongCall)
    .finally(() => store.close());
}

/** These come from flags only: a variable left in the environment must not change who is let in where. */
export async function addUser({ flags, operands: [email] }: Invocation): Promise<number> {
  const { org: organisation, role: asked } = flags as Partial<Record<string, string>>;
  if (organisation === undefined) throw new UsageError("Say which organisation with --org");
  const { role, isNew } = await withAdmin(flags, (admin) =>
    admin.addUser({ email, organisation, role: asked }, readPassword),
  );
  stderr.line(`${email} is now ${role === "member" ? "a" : "an"} ${role} of ${organisation}`);
  if (!isNew) stderr.line("They had an account already, and keep its password");
  return EXIT.success;
}

export async function token({ flags, operands: [email] }: Invocation): Promise<number> {
  const name = String(flags.name ?? "Command line");
  stdout.line(await withAdmin(flags, (admin) => admin.newToken(email, name)));
  return EXIT.success;
}

export async function setPassword({ flags, operands: [email] }: Invocation): Promise<number> {
  await withAdmin(flags, (admin) => admin.setPassword(email, readPassword));
  stderr.line(`${email} has the new password, and is signed out everywhere`);
  return EXIT.success;
}
