import { z } from "zod";
import { quoted, Refusal } from "../refusal.js";

/** Each may do what those before it may. */
export const ROLES = ["member", "admin", "owner"] as const;
export type Role = (typeof ROLES)[number];

export interface User {
  readonly id: string;
  /** It is the caller of the user's jobs. No organisation's name has an @, so no user owns a context. */
  readonly email: string;
  readonly name: string;
}

export interface Membership {
  readonly organisation: string;
  readonly role: Role;
}

export const PASSWORD_LENGTH = { min: 8, max: 128 } as const;
const LONGEST_LABEL = 100;
const EMAIL = z.email({ pattern: z.regexes.html5Email }).max(254);

export function isAtLeast(role: Role, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

function invalid(field: string, message: string): Refusal {
  return new Refusal("invalid", message, { field });
}

export function checkedRole(role: string): Role {
  const known = ROLES.find((each) => each === role);
  if (known) return known;
  throw invalid("role", `There is no role ${quoted(role)}. There are ${ROLES.join(", ")}`);
}

export function normalEmail(email: string): string {
  return email.trim().toLowerCase();
}

export function checkedEmail(given: string): string {
  const email = normalEmail(given);
  if (EMAIL.safeParse(email).success) return email;
  throw invalid("email", "The email address must look like name@example.com, in at most 254 characters");
}

export function checkedPassword(password: string, field = "password"): string {
  const { min, max } = PASSWORD_LENGTH;
  if (password.length >= min && password.length <= max) return password;
  throw invalid(field, `The password must have ${min} to ${max} characters`);
}

/** What a person or a token is called. */
export function checkedLabel(given: string): string {
  const label = given.trim().toWellFormed();
  if (label !== "" && label.length <= LONGEST_LABEL && !/\p{Cc}/u.test(label)) return label;
  throw invalid("name", `The name must be one line of 1 to ${LONGEST_LABEL} characters`);
}

export function checkedOrganisation(given: string): string {
  const name = given.trim();
  if (name.toLowerCase() === "local")
    throw invalid("organisation", "No organisation may be named 'local': that is the command line's context");
  if (/^[a-z0-9][a-z0-9_-]{0,38}$/.test(name)) return name;
  throw invalid(
    "organisation",
    "An organisation's name has 1 to 39 lower-case letters, digits, - and _, and begins with a letter or a digit",
  );
}
