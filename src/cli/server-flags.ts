import { type Flag, type GivenFlags, settingOf } from "./flags.js";
import { UsageError } from "./usage-error.js";

const DEFAULT_URL = "http://127.0.0.1:7424";

export const URL_FLAG: Flag = { name: "url", value: "url", help: `the server (default: ${DEFAULT_URL})` };
export const TOKEN_FLAG: Flag = {
  name: "token",
  value: "token",
  help: "your token for it; RHAIWAY_TOKEN keeps it out of the list of processes",
};

/** The server that a command calls. */
export function serverOf(flags: GivenFlags): { url: string; token: string } {
  const { text: url, origin } = settingOf(flags, "url") ?? { text: DEFAULT_URL };
  if (!/^(http|ws)s?:\/\//i.test(url)) throw new UsageError(`${origin} must begin with http:// or https://`);
  const token = settingOf(flags, "token")?.text;
  if (token) return { url, token };
  throw new UsageError(
    "Give --token or RHAIWAY_TOKEN. Make one on the server's account page, or with rhaiway admin token",
  );
}
