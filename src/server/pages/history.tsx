import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { EVENT_LABELS, type EventType, type NotificationEvent } from "../../notify/index.js";
import { optional } from "../api/paging.js";
import { page, type Route } from "../http/route.js";
import { quoted, Refusal } from "../refusal.js";
import type { Tone } from "./parts/badge.js";
import { Empty, Facts, Heading, Pager } from "./parts/blocks.js";
import type { Choices } from "./parts/fields.js";
import { Filters } from "./parts/filters.js";
import { Icon, type IconName } from "./parts/icon.js";
import { Page } from "./parts/layout.js";
import { localPath, webAddress, withQuery } from "./parts/paths.js";
import { show, useScene } from "./parts/scene.js";
import { Time } from "./parts/time.js";

const PATH = "/notifications";
const PAGE_SIZE = 20;

const EMBLEMS: Readonly<Record<EventType, readonly [Tone, IconName]>> = {
  flow_started: ["busy", "play"],
  flow_succeeded: ["good", "check"],
  flow_failed: ["bad", "cross"],
  approval_requested: ["warn", "pause"],
  release_annotated: ["plain", "info"],
  release_started: ["busy", "play"],
  release_succeeded: ["good", "check"],
  release_failed: ["bad", "cross"],
};

/** The reader may know this server by another name, and be signed in only under that. */
function linkTo(url: string | undefined, baseUrl: string): string | undefined {
  return url?.startsWith(`${baseUrl}/`) ? localPath(url.slice(baseUrl.length)) : webAddress(url);
}

function EventRow(notification: NotificationEvent): JSX.Element {
  const { event, timestamp, organisation, project, title, body, release, flow, url } = notification;
  const [tone, icon] = EMBLEMS[event];
  const link = linkTo(url, useScene().visit.services.baseUrl);
  const error = flow?.error_message ?? release?.error_message;
  return (
    <li class="from-top">
      <span class={`emblem ${tone}`}>
        <Icon name={icon} />
      </span>
      <div class="grow">
        {link ? (
          <a class="name brief" href={link} rel="noreferrer">
            {title}
          </a>
        ) : (
          <span class="name brief">{title}</span>
        )}
        {body && body !== error && <p class="prose brief">{body}</p>}
        {error && <p class="problem bad brief">{error}</p>}
        <Facts
          of={[
            EVENT_LABELS[event],
            project ? `${organisation} / ${project}` : organisation,
            release?.destination && `to ${release.destination}`,
            release?.commit_sha && [
              <code>{release.commit_sha.slice(0, 7)}</code>,
              ` ${release.commit_branch}`,
            ],
            release?.source_username && `by ${release.source_username}`,
            <Time at={timestamp} />,
          ]}
        />
      </div>
    </li>
  );
}

function NoEvents({ isFiltered }: { isFiltered: boolean }): JSX.Element {
  return isFiltered ? (
    <Empty icon="bell" title="Nothing matches">
      Choose other filters, or <a href={PATH}>see all notifications</a>.
    </Empty>
  ) : (
    <Empty icon="bell" title="No notifications yet">
      <a href="/">Start a flow</a>, or have an admin connect Forest. Runs, approvals and releases appear here.
    </Empty>
  );
}

function choicesOf(names: readonly string[]): Choices {
  return names.map((name) => [name, name]);
}

export const HISTORY_ROUTE: Route = page({
  method: "GET",
  path: PATH,
  access: "user",
  summary: "The history of the user's organisations",
  query: z.object({
    organisation: optional(z.string()),
    project: optional(z.string()),
    page_token: optional(z.string()),
  }),
  async handle(visit) {
    const { notify } = visit.services;
    const { organisation, project, page_token: pageToken } = visit.query;
    const own = visit.memberships.map((each) => each.organisation);
    if (organisation && !own.includes(organisation))
      throw new Refusal("forbidden", `You are not a member of the organisation ${quoted(organisation)}`);
    const organisations = organisation ? [organisation] : own;
    const [{ notifications, nextPageToken }, projects] = await Promise.all([
      notify.history({ organisations, project, pageToken, pageSize: PAGE_SIZE }),
      notify.projects(organisations),
    ]);
    const pageAt = (page_token?: string): string => withQuery(PATH, { organisation, project, page_token });
    const filters = (
      <Filters
        action={PATH}
        by={[
          { name: "organisation", label: "Organisation", any: "All organisations", choices: choicesOf(own) },
          { name: "project", label: "Project", any: "All projects", choices: choicesOf(projects) },
        ]}
      />
    );
    return show(
      visit,
      <Page title="Notifications" section="Notifications">
        <Heading title="Notifications" actions={filters} />
        <div class="panel">
          {notifications.length > 0 ? (
            <ol class="rows">
              {notifications.map((each) => (
                <EventRow {...each} />
              ))}
            </ol>
          ) : (
            <NoEvents isFiltered={Boolean(organisation || project || pageToken)} />
          )}
          <Pager newest={pageToken && pageAt()} older={nextPageToken ? pageAt(nextPageToken) : undefined} />
        </div>
      </Page>,
    );
  },
});
