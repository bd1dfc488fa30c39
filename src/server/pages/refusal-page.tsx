import type { JSX } from "hono/jsx/jsx-runtime";
import type { Visit } from "../http/route.js";
import type { Refusal, RefusalCode } from "../refusal.js";
import { Door, Page } from "./parts/layout.js";
import { Message } from "./parts/notice.js";
import { show, useScene } from "./parts/scene.js";

const TITLES: Readonly<Partial<Record<RefusalCode, string>>> = {
  unauthenticated: "Sign in first",
  forbidden: "Not allowed",
  "not-found": "Not found",
  gone: "This link no longer works",
  "too-large": "That is too large",
  "too-frequent": "Too many requests",
  internal: "Something went wrong",
  unavailable: "Not available just now",
};

function RefusalPage({ refusal }: { refusal: Refusal }): JSX.Element {
  const { visit, claim } = useScene();
  // The whole page is about it, so no notice is to repeat it.
  claim("field");
  const title = TITLES[refusal.code] ?? "That could not be done";
  const message = <Message text={refusal.message} />;
  if (!visit.user)
    return (
      <Door title={title}>
        <div class="lead">{message}</div>
        <a class="button" href="/sign-in">
          Go to the sign-in page
        </a>
      </Door>
    );
  return (
    <Page title={title}>
      <div class="empty">
        <p class="hint">Error {refusal.status}</p>
        <h1>{title}</h1>
        <div class="lead">{message}</div>
        <a class="button" href="/">
          Go to the front page
        </a>
      </div>
    </Page>
  );
}

export function refusalPage(refusal: Refusal, visit: Visit): Response {
  return show(visit, <RefusalPage refusal={refusal} />, refusal);
}
