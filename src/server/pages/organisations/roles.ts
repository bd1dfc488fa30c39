import { isAtLeast, ROLES, type Role } from "../../accounts/rules.js";
import type { Choices } from "../parts/fields.js";

export const ROLE_LABELS: Readonly<Record<Role, string>> = {
  member: "Member",
  admin: "Admin",
  owner: "Owner",
};

/** Nobody gives a role above their own. */
export function rolesGivenBy(actor: Role): Choices {
  return ROLES.filter((role) => isAtLeast(actor, role)).map((role) => [role, ROLE_LABELS[role]]);
}
