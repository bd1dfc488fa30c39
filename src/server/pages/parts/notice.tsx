import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Visit } from "../../http/route.js";
import type { Tone } from "./badge.js";
import { Icon, type IconName } from "./icon.js";
import { useScene } from "./scene.js";

const ICONS: Readonly<Record<Tone, IconName>> = {
  good: "check",
  bad: "cross",
  warn: "warning",
  busy: "info",
  plain: "info",
};

export function Notice({ tone, children }: { tone: Tone; children: Child }): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === "bad" || tone === "warn" ? "alert" : "status"}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

/** An error's message. One of several lines underlines a place in a file, and so keeps its columns. */
export function Message({ text }: { text: string }): JSX.Element {
  if (text.includes("\n")) return <pre>{text}</pre>;
  return <>{/[.?!…]$/.test(text) ? text : `${text}.`}</>;
}

/** An address carries only the key, so no link can put words of its own on a page. */
const OUTCOMES = {
  "signed-out": ["plain", "You are signed out."],
  joined: ["good", "You have joined this organisation."],
  left: ["good", "You have left the organisation."],
  "role-changed": ["good", "The role is changed."],
  "member-removed": ["good", "The member is removed."],
  "invitation-withdrawn": ["good", "The invitation is withdrawn."],
  "password-changed": ["good", "Your password is changed, and your other browsers are signed out."],
  "token-revoked": ["good", "The token is revoked."],
  "preferences-saved": ["good", "Your notification settings are saved."],
  "forest-token-saved": ["good", "Your Forest token is saved."],
  "forest-token-removed": ["good", "Your Forest token is removed."],
  deployed: ["good", "The flow is deployed."],
  "flow-deleted": ["good", "The flow is deleted. Its runs are kept."],
  "slack-connected": ["good", "Slack is connected."],
  "slack-already-connected": ["warn", "This channel is already connected, so nothing was added."],
  "forest-added": ["good", "Forest is added. Its card shows whether the stream is up."],
  "rules-saved": ["good", "The rules are saved."],
  "turned-on": ["good", "The integration is turned on."],
  "turned-off": ["good", "The integration is turned off."],
  "integration-deleted": ["good", "The integration is deleted."],
  resent: ["good", "The event is being sent again."],
} as const satisfies Record<string, readonly [Tone, string]>;

type Outcome = keyof typeof OUTCOMES;

/** Ends a POST at a page that says what was done. */
export function done({ c }: Visit, path: string, outcome: Outcome): Response {
  return c.redirect(`${path}?done=${outcome}`, 303);
}

/** What became of the request that led here, unless a form says it. */
export function OutcomeNotice(): JSX.Element | null {
  const { visit, claim } = useScene();
  const refusal = claim("page");
  // The form of an approval is gone once someone else has decided, and a comment is worth keeping.
  const { comment } = visit.form;
  if (refusal)
    return (
      <Notice tone="bad">
        <Message text={refusal.message} />
        {comment && <p class="prose">Your comment was not saved: {comment}</p>}
      </Notice>
    );
  const key = visit.c.req.query("done") ?? "";
  if (!Object.hasOwn(OUTCOMES, key)) return null;
  const [tone, text] = OUTCOMES[key as Outcome];
  return <Notice tone={tone}>{text}</Notice>;
}
