export const EVENT_TYPES = [
  "flow_started",
  "flow_succeeded",
  "flow_failed",
  "approval_requested",
  "release_annotated",
  "release_started",
  "release_succeeded",
  "release_failed",
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

/** What is unknown is `""`. */
export interface ReleaseDetails {
  readonly slug: string;
  readonly artifact_id: string;
  readonly title: string;
  readonly destination: string;
  readonly environment: string;
  readonly source_username: string;
  readonly commit_sha: string;
  readonly commit_branch: string;
  readonly error_message?: string;
}

export interface FlowDetails {
  readonly name: string;
  readonly run_id: string;
  /** The step that waits for an approval, or that failed. */
  readonly step?: string;
  readonly error_message?: string;
}

/** An event as a webhook receives it, which is why its keys are spelled as in JSON. */
export interface NotificationEvent {
  readonly event: EventType;
  /** RFC 3339. */
  readonly timestamp: string;
  readonly organisation: string;
  readonly project: string;
  /** Unique within the organisation. */
  readonly notification_id: string;
  readonly title: string;
  readonly body: string;
  readonly release: ReleaseDetails | null;
  readonly flow?: FlowDetails;
  /** Where a person can read more. Slack and the history link to it, and it is no part of a webhook's body. */
  readonly url?: string;
}

/** What a channel sends: an event, or the test of an integration. */
export type Sendable = Omit<NotificationEvent, "event"> & { readonly event: EventType | "test" };

type Lax<Shape> = { readonly [Key in keyof Shape]?: Shape[Key] | undefined };

/** An event to publish. By default it has a new id and the present time, and its other texts are empty. */
export interface NewEvent extends Lax<Omit<NotificationEvent, "release" | "flow">> {
  readonly event: EventType;
  readonly organisation: string;
  readonly title: string;
  readonly release?: Lax<ReleaseDetails> | null | undefined;
  readonly flow?: (Lax<FlowDetails> & Pick<FlowDetails, "name" | "run_id">) | null | undefined;
}

export interface Published {
  /** Its `notification_id`. */
  readonly id: string;
  /** False if the organisation already had an event of this id, in which case nothing was stored. */
  readonly isNew: boolean;
}

/** In UTF-16 units. A name is kept short enough for PostgreSQL to index two of them together. */
export const LONGEST = { name: 256, title: 1000, text: 16_000, url: 2000 } as const;

/** Cuts between characters, and marks the cut. Half a surrogate pair, which no database can hold, is replaced. */
export function shortened(text: string | undefined, most: number): string {
  if (text === undefined) return "";
  if (text.length <= most) return text.toWellFormed();
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…`.toWellFormed();
}

export function isWebAddress(text: string): boolean {
  return text.length <= LONGEST.url && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

function errorOf({ error_message }: { error_message?: string | undefined }): { error_message?: string } {
  return error_message ? { error_message: shortened(error_message, LONGEST.text) } : {};
}

function releaseOf(release: Lax<ReleaseDetails>): ReleaseDetails {
  return {
    slug: shortened(release.slug, LONGEST.name),
    artifact_id: shortened(release.artifact_id, LONGEST.name),
    title: shortened(release.title, LONGEST.title),
    destination: shortened(release.destination, LONGEST.name),
    environment: shortened(release.environment, LONGEST.name),
    source_username: shortened(release.source_username, LONGEST.name),
    commit_sha: shortened(release.commit_sha, LONGEST.name),
    commit_branch: shortened(release.commit_branch, LONGEST.name),
    ...errorOf(release),
  };
}

function flowOf(flow: Lax<FlowDetails>): FlowDetails {
  return {
    name: shortened(flow.name, LONGEST.name),
    run_id: shortened(flow.run_id, LONGEST.name),
    ...(flow.step ? { step: shortened(flow.step, LONGEST.name) } : {}),
    ...errorOf(flow),
  };
}

/** Fills in the defaults. Long texts are cut rather than refused, since a flow's failure must be told whatever its error says. */
export function completed(event: NewEvent): NotificationEvent {
  return {
    event: event.event,
    timestamp: event.timestamp ?? new Date().toISOString(),
    organisation: shortened(event.organisation, LONGEST.name),
    project: shortened(event.project, LONGEST.name),
    notification_id: shortened(event.notification_id, LONGEST.name) || crypto.randomUUID(),
    title: shortened(event.title, LONGEST.title),
    body: shortened(event.body, LONGEST.text),
    release: event.release ? releaseOf(event.release) : null,
    ...(event.flow ? { flow: flowOf(event.flow) } : {}),
    ...(event.url && isWebAddress(event.url) ? { url: event.url } : {}),
  };
}

/** An event of a flow links to the page of its run. The server's address may change, so it is not stored. */
export function linked<Event extends Sendable>(event: Event, baseUrl: string | undefined): Event {
  if (event.url || !event.flow || !baseUrl) return event;
  const [organisation, run] = [event.organisation, event.flow.run_id].map(encodeURIComponent);
  return { ...event, url: `${baseUrl}/orgs/${organisation}/runs/${run}` };
}

/** Names the release or run that an event tells of, if it tells of one. */
export function threadOf({ project, release, flow }: Sendable): string | undefined {
  if (flow) return `run/${flow.run_id}`;
  const name = release?.slug || release?.artifact_id;
  return name ? `release/${project.length}/${project}/${name}` : undefined;
}
