import { type Sendable, shortened } from "../event.js";

/** What one message says: the event that leads it, and how a release ended at each destination. */
export interface Story {
  readonly event: Sendable;
  readonly endings: readonly Ending[];
}

export interface Ending {
  readonly destination: string;
  readonly hasFailed: boolean;
  readonly error: string;
  readonly at: number;
}

const MOST_ENDINGS = 200;
const LONGEST_ERROR = 1000;

function stageOf({ event }: Sendable): number {
  return event === "release_annotated" ? 0 : event === "release_started" ? 1 : 2;
}

function endingsWith(endings: readonly Ending[], { event, release, timestamp }: Sendable): readonly Ending[] {
  if (!release || (event !== "release_succeeded" && event !== "release_failed")) return endings;
  const { destination, error_message } = release;
  const at = Date.parse(timestamp);
  if (endings.some((ending) => ending.destination === destination && ending.at > at)) return endings;
  const error = shortened(error_message, LONGEST_ERROR);
  const others = endings.filter((ending) => ending.destination !== destination);
  // Failures come first, so that they are the last to be cut.
  return [...others, { destination, hasFailed: event === "release_failed", error, at }]
    .sort((a, b) => Number(b.hasFailed) - Number(a.hasFailed) || (a.destination < b.destination ? -1 : 1))
    .slice(0, MOST_ENDINGS);
}

/** Forest leaves out of one event what it said in another. */
function filledFrom(event: Sendable, other: Sendable): Sendable {
  if (!event.release || !other.release) return event;
  const { title, environment, source_username, commit_sha, commit_branch } = other.release;
  const known = Object.entries(event.release).filter(([, text]) => text !== "");
  const release = { ...event.release, title, environment, source_username, commit_sha, commit_branch };
  return { ...event, url: event.url ?? other.url, release: { ...release, ...Object.fromEntries(known) } };
}

/** Adds an event. A retry can bring one late, so the latest by its own time leads, and not the last to arrive. */
export function continued(story: Story | undefined, event: Sendable): Story {
  const endings = endingsWith(story?.endings ?? [], event);
  if (!story) return { event, endings };
  const lead =
    Date.parse(event.timestamp) - Date.parse(story.event.timestamp) || stageOf(event) - stageOf(story.event);
  return { event: lead >= 0 ? filledFrom(event, story.event) : filledFrom(story.event, event), endings };
}
