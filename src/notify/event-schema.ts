/* These take zod from their caller, so that a flow which only publishes never loads it. */
import type { z as Zod, ZodType } from "zod";
import { EVENT_TYPES, isWebAddress, LONGEST, type NewEvent, type NotificationEvent } from "./event.js";
import { invalid } from "./notify-error.js";

/** @internal An event as a CI posts it. The address names the organisation. */
export type PostedEvent = Omit<NewEvent, "organisation"> & { readonly organisation?: string | undefined };

function shapesOf(z: typeof Zod) {
  const name = z.string().max(LONGEST.name);
  const title = z.string().max(LONGEST.title);
  const text = z.string().max(LONGEST.text);
  const url = z.string().max(LONGEST.url).refine(isWebAddress, "Expected an http:// or https:// address");
  const release = z.strictObject({
    slug: name,
    artifact_id: name,
    title,
    destination: name,
    environment: name,
    source_username: name,
    commit_sha: name,
    commit_branch: name,
    error_message: text.optional(),
  });
  const flow = z.strictObject({
    name: name.min(1),
    run_id: name.min(1),
    step: name.optional(),
    error_message: text.optional(),
  });
  const event = z.strictObject({
    event: z.enum(EVENT_TYPES),
    timestamp: z.iso.datetime({ offset: true }).max(64),
    organisation: name.min(1),
    project: name,
    notification_id: name,
    title: title.min(1),
    body: text,
    release: release.nullable(),
    flow: flow.optional(),
    url: url.optional(),
  });
  return { event, release, flow };
}

/** @internal */
export function notificationSchema(z: typeof Zod): ZodType<NotificationEvent> {
  return shapesOf(z).event;
}

/** @internal */
export function postedEventSchema(z: typeof Zod): ZodType<PostedEvent> {
  const { event, release, flow } = shapesOf(z);
  return event
    .partial({ timestamp: true, organisation: true, project: true, notification_id: true, body: true })
    .extend({ release: release.partial().nullish(), flow: flow.nullish() });
}

let schema: Promise<ZodType<PostedEvent>> | undefined;

export async function checkEvent(event: NewEvent): Promise<void> {
  schema ??= import("zod").then(({ z }) => postedEventSchema(z));
  const [issue] = (await schema).safeParse(event).error?.issues ?? [];
  if (issue) {
    const field = issue.path.join(".");
    throw invalid(field, `The event${field && `'s '${field}'`} is not valid. ${issue.message}`);
  }
  if (!event.organisation) throw invalid("organisation", "The event needs an 'organisation'");
}
