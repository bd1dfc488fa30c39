import type { JSX } from "hono/jsx/jsx-runtime";
import type { Invitation } from "../../accounts/invitations.js";
import type { Member } from "../../accounts/organisations.js";
import { isAtLeast } from "../../accounts/rules.js";
import type { Visit } from "../../http/route.js";
import { Copyable, Facts, Heading, Panel } from "../parts/blocks.js";
import { Confirm } from "../parts/confirm.js";
import { Options, SelectField, TextField } from "../parts/fields.js";
import { CsrfField, Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { Notice } from "../parts/notice.js";
import { membersPath, organisationPath } from "../parts/paths.js";
import { Time } from "../parts/time.js";
import { ROLE_LABELS, rolesGivenBy } from "./roles.js";

function MemberRow({ visit, member }: { visit: Visit<"admin">; member: Member }): JSX.Element {
  const { organisation } = visit;
  const { user, role, joinedAt } = member;
  const isSelf = user.id === visit.user.id;
  return (
    <li>
      <div class="grow">
        <span class="name">{user.name}</span> {isSelf && <span class="tag">you</span>}
        <Facts of={[user.email, ["joined ", <Time at={joinedAt} />]]} />
      </div>
      {isSelf || !isAtLeast(visit.role, role) ? (
        <span class="hint">{ROLE_LABELS[role]}</span>
      ) : (
        <div class="actions">
          <form class="actions" method="post" action={membersPath(organisation, user.id, "role")}>
            <CsrfField />
            <select name="role" class="small" aria-label={`Role of ${user.email}`}>
              <Options choices={rolesGivenBy(visit.role)} chosen={role} />
            </select>
            <button type="submit" class="button small">
              Change role
            </button>
          </form>
          <Confirm
            id={`remove-${user.id}`}
            label="Remove"
            question={`Remove ${user.email}?`}
            answer="Remove member"
            action={membersPath(organisation, user.id, "remove")}
            isSmall
          >
            They lose the flows, runs and records of {organisation} at once, and so do their tokens.
          </Confirm>
        </div>
      )}
    </li>
  );
}

function InvitationRow({ id, organisation, email, role, invitedBy, expiresAt }: Invitation): JSX.Element {
  return (
    <li>
      <div class="grow">
        <span class="name">{email ?? "Anyone with the link"}</span>
        <Facts of={[ROLE_LABELS[role], `from ${invitedBy}`, ["expires ", <Time at={expiresAt} />]]} />
      </div>
      <Confirm
        id={`withdraw-${id}`}
        label="Withdraw"
        question="Withdraw this invitation?"
        answer="Withdraw invitation"
        action={organisationPath(organisation, "settings", "invitations", id, "revoke")}
        isSmall
      >
        Its link stops working.
      </Confirm>
    </li>
  );
}

interface MembersProps {
  readonly visit: Visit<"admin">;
  readonly members: readonly Member[];
  readonly invitations: readonly Invitation[];
  /** That of an invitation which has just been made. */
  readonly link: string | undefined;
}

export function MembersPage({ visit, members, invitations, link }: MembersProps): JSX.Element {
  const { organisation } = visit;
  return (
    <Page title="Members" section="Members" address={membersPath(organisation)}>
      {link && (
        <Notice tone="good">
          <strong>Send this link to the person you invite.</strong> It works once, and is not shown again.
          <Copyable id="invitation-link" text={link} />
        </Notice>
      )}
      <Heading title="Members">
        <p class="lead">
          Members run and approve flows. Admins also manage integrations and members, and owners manage other
          owners.
        </p>
      </Heading>
      <div class="columns">
        <div class="stack">
          <Panel id="members" title={`In ${organisation}`}>
            <ul class="rows">
              {members.map((member) => (
                <MemberRow visit={visit} member={member} />
              ))}
            </ul>
          </Panel>
          {invitations.length > 0 && (
            <Panel id="invitations" title="Open invitations">
              <ul class="rows">{invitations.map(InvitationRow)}</ul>
            </Panel>
          )}
        </div>
        <Panel id="new" title="Invite someone" about="You get a link to pass on. No email is sent.">
          <Form id="invite" action={organisationPath(organisation, "settings", "invitations")}>
            <TextField
              name="email"
              label="Email address"
              type="email"
              hint="With one, the link is only for that account."
              isOptional
            />
            <SelectField name="role" label="Role" choices={rolesGivenBy(visit.role)} />
            <Submit label="Create invitation" />
          </Form>
        </Panel>
      </div>
    </Page>
  );
}
