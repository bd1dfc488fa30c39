import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { assetPath } from "../../assets.js";
import { Brand, Navigation, type Section } from "./navigation.js";
import { OutcomeNotice } from "./notice.js";
import { useScene } from "./scene.js";

const STYLE_SHEETS = [
  "base.css",
  "navigation.css",
  "layout.css",
  "blocks.css",
  "notices.css",
  "controls.css",
  "run.css",
];
const SCRIPTS = ["page.js", "live.js"];

interface DocumentProps {
  readonly title: string;
  /** Where a GET finds this page, if a POST may show it. The script puts it in the address bar, for a reload. */
  readonly address?: string;
  readonly children: Child;
}

function Document({ title, address, children }: DocumentProps): JSX.Element {
  const { visit, refusal } = useScene();
  const isPosted = visit.c.req.method === "POST";
  const names = [refusal && isPosted ? `Error: ${title}` : title, visit.organisation, "Rhaiway"];
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{names.filter(Boolean).join(" · ")}</title>
        <link rel="icon" href={assetPath("mark.svg")} type="image/svg+xml" />
        {STYLE_SHEETS.map((name) => (
          <link rel="stylesheet" href={assetPath(name)} />
        ))}
        {SCRIPTS.map((name) => (
          <script type="module" src={assetPath(name)} />
        ))}
      </head>
      <body data-address={isPosted ? address : undefined}>{children}</body>
    </html>
  );
}

/** A page for someone who is signed in. */
export function Page(props: DocumentProps & { section?: Section; isNarrow?: boolean }): JSX.Element {
  const { user } = useScene().visit;
  return (
    <Document title={props.title} address={props.address}>
      <a class="skip" href="#main">
        Skip to the content
      </a>
      {user && <Navigation user={user} section={props.section} />}
      <main id="main" class={props.isNarrow ? "page narrow stack" : "page stack"}>
        <OutcomeNotice />
        {props.children}
      </main>
    </Document>
  );
}

/** A page that is one card, for someone on their way in. */
export function Door({ title, lead, children }: DocumentProps & { lead?: Child }): JSX.Element {
  return (
    <Document title={title}>
      <main class="door stack">
        <Brand />
        <div class="panel padded stack">
          <div>
            <h1>{title}</h1>
            {lead && <p class="lead">{lead}</p>}
          </div>
          <OutcomeNotice />
          {children}
        </div>
      </main>
    </Document>
  );
}
