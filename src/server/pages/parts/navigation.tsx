import type { JSX } from "hono/jsx/jsx-runtime";
import { isAtLeast, type Membership, type User } from "../../accounts/rules.js";
import { assetPath } from "../../assets.js";
import { PostButton } from "./form.js";
import { Icon } from "./icon.js";
import { integrationsPath, membersPath, organisationPath } from "./paths.js";
import { useScene } from "./scene.js";

export type Section = "Overview" | "Runs" | "Integrations" | "Members" | "Notifications";

export function Brand(): JSX.Element {
  return (
    <a class="brand" href="/" aria-label="Rhaiway">
      <img src={assetPath("mark.svg")} alt="" width="26" height="26" />
      <span>Rhaiway</span>
    </a>
  );
}

function OrganisationMenu({ current }: { current: Membership | undefined }): JSX.Element {
  return (
    <details class="menu">
      <summary>
        <span class="unseen">Switch organisation: </span>
        <span class="clipped">{current?.organisation ?? "Organisations"}</span>
        <Icon name="down" />
      </summary>
      <div class="menu-items">
        {useScene().visit.memberships.map(({ organisation }) => (
          <a
            href={organisationPath(organisation)}
            aria-current={organisation === current?.organisation ? "true" : undefined}
          >
            {organisation}
          </a>
        ))}
        <a class="apart" href="/orgs">
          Manage organisations
        </a>
      </div>
    </details>
  );
}

function UserMenu({ user }: { user: User }): JSX.Element {
  return (
    <details class="menu at-end">
      <summary>
        <Icon name="person" />
        <span class="clipped wide-only">{user.name}</span>
        <Icon name="down" />
      </summary>
      <div class="menu-items">
        <p class="hint">{user.email}</p>
        <a href="/account">Account</a>
        <PostButton action="/sign-out" class="menu-button">
          Sign out
        </PostButton>
      </div>
    </details>
  );
}

function Tabs({ of: { organisation, role }, section }: { of: Membership; section?: Section }): JSX.Element {
  const tabs: [Section, string][] = [
    ["Overview", organisationPath(organisation)],
    ["Runs", organisationPath(organisation, "runs")],
  ];
  if (isAtLeast(role, "admin"))
    tabs.push(["Integrations", integrationsPath(organisation)], ["Members", membersPath(organisation)]);
  return (
    <nav class="tabs" aria-label={organisation}>
      {tabs.map(([label, path]) => (
        <a href={path} aria-current={label === section ? "page" : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}

/** A page of no organisation keeps the tabs of a user who has only one. */
export function Navigation({ user, section }: { user: User; section?: Section }): JSX.Element {
  const { memberships, organisation } = useScene().visit;
  const current =
    memberships.length === 1
      ? memberships[0]
      : memberships.find((each) => each.organisation === organisation);
  return (
    <header class="top">
      <nav class="bar" aria-label="Site">
        <Brand />
        <OrganisationMenu current={current} />
        <a
          class="bar-link"
          href="/notifications"
          aria-current={section === "Notifications" ? "page" : undefined}
        >
          <Icon name="bell" />
          <span class="wide-only">Notifications</span>
        </a>
        <UserMenu user={user} />
      </nav>
      {current && <Tabs of={current} section={section} />}
    </header>
  );
}
