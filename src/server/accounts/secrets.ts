import { hash, randomBytes } from "node:crypto";

/** For a cookie or a link. */
export function newSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** The database holds only this of a secret, so a dump lets nobody in. Better Auth keeps tokens in the same form. */
export function digestOf(secret: string): string {
  return hash("sha256", secret, "base64url");
}
