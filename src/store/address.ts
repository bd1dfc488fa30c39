import { homedir } from "node:os";
import { join } from "node:path";
import { StoreError } from "./store-error.js";

export const DEFAULT_URL = "sqlite:.rhaiway/rhaiway.db";

/** `name` is what messages call the database. */
export type Address =
  | { readonly dialect: "sqlite"; readonly name: string; readonly file: string }
  | { readonly dialect: "postgres"; readonly name: string; readonly url: string };

function postgresAddress(url: string): Address {
  // The driver takes an empty host, for a socket that the query names.
  const parsed = URL.parse(url.replace("@/", "@localhost/"));
  // An @ after the host means that the password was cut short, and that the rest of it would be shown.
  if (!parsed || `${parsed.pathname || parsed.search}${parsed.hash}`.includes("@")) {
    throw new StoreError(
      "address",
      "The PostgreSQL address is malformed. It is postgres://user:password@host:port/database, with any / ? # or @ in the password percent-encoded",
    );
  }
  return { dialect: "postgres", name: `postgres://${parsed.host}${parsed.pathname}`, url };
}

/** A shell expands no `~` after `sqlite:`, and a folder of that name is dangerous to remove. */
function withHome(file: string): string {
  return file.startsWith("~/") ? join(homedir(), file.slice(2)) : file;
}

/** No error repeats the address, since a mistyped one may hold a password anywhere. */
export function addressOf(url: string): Address {
  if (/^postgres(ql)?:\/\//i.test(url)) return postgresAddress(url);
  const file = /^sqlite:(?:\/\/)?(.+)$/is.exec(url)?.[1];
  if (file?.trim()) return { dialect: "sqlite", name: file, file: withHome(file) };
  throw new StoreError(
    "address",
    "The address of a database must be sqlite:<file>, sqlite::memory: or postgres://user:password@host/database",
  );
}

/** @internal The file that holds the database, if one does. */
export function sqliteFileOf(url: string = DEFAULT_URL): string | undefined {
  const address = addressOf(url);
  return address.dialect === "sqlite" && address.file !== ":memory:" ? address.file : undefined;
}
