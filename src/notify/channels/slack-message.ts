import type { Sendable } from "../event.js";
import { EVENT_LABELS } from "../labels.js";
import type { Ending, Story } from "./slack-story.js";

const COLOURS = { green: "#2eb67d", red: "#e01e5a", neutral: "#8d8d8d" };
const LONGEST = { header: 150, section: 3000, field: 2000 };
const MOST_ERRORS = 5;
const UNNAMED = "an unnamed destination";
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Escapes, and then cuts outside any entity or surrogate pair. */
export function slackText(text: string, most: number): string {
  const escaped = text.replace(/[&<>]/g, (sign) => ENTITIES[sign]);
  if (escaped.length <= most) return escaped;
  return `${escaped.slice(0, most - 1).replace(/(&[a-z]*|[\ud800-\udbff])$/, "")}…`;
}

const plain = (text: string, most: number): object => ({
  type: "plain_text",
  text: slackText(text, most),
  emoji: false,
});

/** `verbatim` keeps Slack from making a mention of `@here`. */
const marked = (text: string): object => ({ type: "mrkdwn", text, verbatim: true });

function section(text: string): object[] {
  return text.trim() ? [{ type: "section", text: plain(text, LONGEST.section) }] : [];
}

function fieldsOf({ event: { project, release, flow }, endings }: Story, listsEndings: boolean): object[] {
  const commit = [[...(release?.commit_sha ?? "")].slice(0, 7).join(""), release?.commit_branch]
    .filter(Boolean)
    .join(" on ");
  const fields = Object.entries({
    Project: project === flow?.name ? "" : project,
    Flow: flow?.name,
    Step: flow?.step,
    Release: release?.title || release?.slug,
    Commit: commit,
    Destination: listsEndings ? "" : release?.destination || endings[0]?.destination,
    Environment: listsEndings ? "" : release?.environment,
    By: release?.source_username,
  }).flatMap(([label, text]) =>
    text?.trim() ? [marked(`*${label}*\n${slackText(text, LONGEST.field - label.length - 3)}`)] : [],
  );
  return fields.length > 0 ? [{ type: "section", fields }] : [];
}

function errorsOf({ event, endings }: Story, listsEndings: boolean): string[] {
  const own = event.release?.error_message ?? event.flow?.error_message ?? "";
  // The body often repeats the error.
  if (!listsEndings) return event.body.includes(own) ? [] : [`Error: ${own}`];
  return endings
    .filter(({ error }) => error)
    .slice(0, MOST_ERRORS)
    .map(({ destination, error }) => `Error at ${destination || UNNAMED}: ${error}`);
}

/** An event with no page of its own leads to its project's history. */
function pageOf(
  { url, flow, event, organisation, project }: Sendable,
  baseUrl: string | undefined,
): string[] {
  if (url)
    return [
      url,
      event === "approval_requested" ? "Approve or reject" : flow ? "View the run" : "View details",
    ];
  const query = new URLSearchParams(project ? { organisation, project } : { organisation });
  return baseUrl ? [`${baseUrl}/notifications?${query}`, "View the history"] : [];
}

function linkOf(event: Sendable, baseUrl: string | undefined): object[] {
  const [url, label] = pageOf(event, baseUrl);
  if (!url) return [];
  const link = `<${url.replace(/[<>|]/g, encodeURIComponent).replaceAll("&", "&amp;")}|${label}>`;
  return link.length <= LONGEST.section ? [{ type: "section", text: marked(link) }] : [];
}

const lineOf = ({ hasFailed, destination }: Ending): string =>
  `${hasFailed ? "✗" : "✓"} ${destination || UNNAMED} ${hasFailed ? "failed" : "succeeded"}`;

/** Block Kit inside an attachment, which is the only way to have a coloured bar. */
export function slackMessage(story: Story, baseUrl?: string): object {
  const { event, endings } = story;
  // A start or a success at one destination does not hide a failure at another.
  const isMixed = event.event !== "release_failed" && endings.some(({ hasFailed }) => hasFailed);
  const listsEndings = isMixed || endings.length > 1;
  const type = isMixed ? "release_failed" : event.event;
  const label = EVENT_LABELS[type];
  const colour = type.endsWith("_failed") ? "red" : type.endsWith("_succeeded") ? "green" : "neutral";
  const title = (isMixed ? `${label}: ${event.release?.slug || event.project}` : event.title).trim() || label;
  const blocks = [
    { type: "header", text: plain(title, LONGEST.header) },
    ...section(isMixed ? "" : event.body),
    ...fieldsOf(story, listsEndings),
    ...section(listsEndings ? endings.map(lineOf).join("\n") : ""),
    ...errorsOf(story, listsEndings).flatMap(section),
    ...linkOf(event, baseUrl),
  ];
  const place = [event.organisation, event.project].filter(Boolean).join("/");
  return {
    text: slackText(`${label} in ${place}`, LONGEST.section),
    mrkdwn: false,
    attachments: [{ color: COLOURS[colour], fallback: slackText(title, LONGEST.header), blocks }],
  };
}
