import { setTimeout as sleep } from "node:timers/promises";
import { DispatchError, HttpLink } from "../../jobs/index.js";
import type { NotificationEvent } from "../../notify/index.js";
import { EXIT } from "../failure.js";
import { amountOf, type GivenFlags, type Invocation, settingOf, switchOf } from "../flags.js";
import { stderr, stdout } from "../output/streams.js";
import { serverOf } from "../server-flags.js";
import { UsageError } from "../usage-error.js";

interface Page {
  readonly notifications: NotificationEvent[];
  readonly next_page_token: string;
}

type Read = (size: number, token: string) => Promise<Page>;

const LARGEST_PAGE = 200;
const LARGEST_LIMIT = 100_000;
const FOLLOW_MS = 1000;
/** An event whose commit was slow appears below newer ones, so each look goes back over this many. */
const OVERLAP = 20;
const MOST_REMEMBERED = 2000;

function keyOf({ organisation, notification_id }: NotificationEvent): string {
  return `${organisation}/${notification_id}`;
}

function timeOf(event: NotificationEvent | undefined): number {
  return event ? Date.parse(event.timestamp) : 0;
}

/** Whoever publishes an event chooses its text, and must not be able to forge a line or steer the terminal. */
function lineOf({ timestamp, organisation, project, event, title }: NotificationEvent): string {
  const place = project ? `${organisation}/${project}` : organisation;
  return [timestamp, place, event, title].join("  ").replace(/\p{Cc}/gu, " ");
}

function readerOf(link: HttpLink, flags: GivenFlags): Read {
  const organisation = settingOf(flags, "org")?.text ?? "";
  // RHAIWAY_PROJECT is the folder of a project's tasks.
  const project = String(flags.project ?? "");
  return async (size, page_token) => {
    const page_size = String(Math.min(size, LARGEST_PAGE));
    const query = new URLSearchParams({ organisation, project, page_size, page_token });
    const page = await link.ask("GET", `/api/notifications?${query}`);
    if (Array.isArray(page.notifications)) return page as unknown as Page;
    throw new UsageError(`The server at ${link.base} does not answer as Rhaiway does`);
  };
}

/** The latest events, oldest first. It goes back page by page until it has `most`, or meets a known one. */
async function latest(read: Read, most: number, known: ReadonlySet<string>): Promise<NotificationEvent[]> {
  const events: NotificationEvent[] = [];
  for (let token = "", size = known.size > 0 ? OVERLAP : most; ; size = most - events.length) {
    const { notifications, next_page_token } = await read(size, token);
    events.push(...notifications);
    token = next_page_token;
    const isEnough = events.length >= most || notifications.some((event) => known.has(keyOf(event)));
    if (isEnough || !token) return events.reverse();
  }
}

async function follow(
  read: Read,
  earlier: readonly NotificationEvent[],
  show: (event: NotificationEvent) => void,
) {
  const known = new Set(earlier.map(keyOf));
  for (let isDown = false, since = timeOf(earlier.at(-1)); ; ) {
    await sleep(FOLLOW_MS);
    try {
      const events = await latest(read, LARGEST_LIMIT, known);
      // What stands before the oldest known event is history, and not news.
      const from = events.findIndex((event) => known.has(keyOf(event)));
      for (const event of events.slice(from + 1).filter((each) => !known.has(keyOf(each)))) {
        known.add(keyOf(event));
        // Where the user has turned off the types of all that is known, only the time tells news from history.
        if (from >= 0 || timeOf(event) >= since) show(event);
      }
      since = timeOf(events.at(-1)) || since;
      for (const key of known) if (known.size > MOST_REMEMBERED) known.delete(key);
      stdout.flush();
      isDown = false;
    } catch (error) {
      if (!(error instanceof DispatchError) || !HttpLink.mayPass(error)) throw error;
      if (!isDown) stderr.line(`warning: ${error.message}. Still following`);
      isDown = true;
    }
  }
}

export async function notifications({ flags }: Invocation): Promise<number> {
  const limit = amountOf(flags, "limit", "whole number") ?? 20;
  if (limit > LARGEST_LIMIT) throw new UsageError(`--limit may be at most ${LARGEST_LIMIT}`);
  const [isJson, follows] = [switchOf(flags, "json"), switchOf(flags, "follow")];
  const show = (event: NotificationEvent): void =>
    stdout.line(isJson ? JSON.stringify(event) : lineOf(event));
  const { url, token } = serverOf(flags);
  try {
    const read = readerOf(HttpLink.to(url, token), flags);
    const events = await latest(read, Math.max(limit, OVERLAP), new Set());
    for (const event of events.slice(-limit)) show(event);
    stdout.flush();
    if (events.length === 0) stderr.line("There are no notifications yet");
    if (follows) await follow(read, events, show);
    return EXIT.success;
  } catch (error) {
    throw error instanceof DispatchError ? new UsageError(error.message) : error;
  }
}
