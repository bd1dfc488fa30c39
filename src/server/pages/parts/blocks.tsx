import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { Icon, type IconName } from "./icon.js";

interface HeadingProps {
  readonly title: string;
  /** The page above this one. */
  readonly parent?: readonly [label: string, path: string];
  readonly badge?: Child;
  readonly actions?: Child;
  readonly children?: Child;
}

export function Heading({ title, parent, badge, actions, children }: HeadingProps): JSX.Element {
  return (
    <div id="heading" class="heading">
      <div class="grow">
        <div class="title">
          {parent && (
            <a class="parent" href={parent[1]}>
              {parent[0]}
            </a>
          )}
          <h1>{title}</h1>
          {badge}
        </div>
        {children}
      </div>
      {actions && <div class="actions">{actions}</div>}
    </div>
  );
}

interface PanelProps {
  readonly id: string;
  readonly title: string;
  readonly about?: Child;
  readonly action?: Child;
  readonly children: Child;
}

export function Panel({ id, title, about, action, children }: PanelProps): JSX.Element {
  return (
    <section id={id} class="panel" aria-labelledby={`${id}-title`}>
      <header>
        <div class="grow">
          <h2 id={`${id}-title`}>{title}</h2>
          {about && <p class="hint">{about}</p>}
        </div>
        {action}
      </header>
      {children}
    </section>
  );
}

interface EmptyProps {
  readonly icon: IconName;
  readonly title: string;
  readonly action?: Child;
  /** What to do next. */
  readonly children: Child;
}

export function Empty({ icon, title, action, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty">
      <span class="emblem">
        <Icon name={icon} />
      </span>
      <strong>{title}</strong>
      <p>{children}</p>
      {action}
    </div>
  );
}

/** Short facts in a line, with dots between them. Those that are missing are left out. */
export function Facts({ of }: { of: readonly Child[] }): JSX.Element {
  return (
    <p class="facts">
      {of.filter(Boolean).map((fact) => (
        <span>{fact} </span>
      ))}
    </p>
  );
}

export function Pager({ newest, older }: { newest?: string; older?: string }): JSX.Element | null {
  if (!newest && !older) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {newest && (
        <a class="button small" href={newest}>
          Newest
        </a>
      )}
      {older && (
        <a class="button small" href={older} rel="next">
          Older
        </a>
      )}
    </nav>
  );
}

/** Text to take elsewhere. The page's script reveals the button. */
export function Copyable({ id, text }: { id: string; text: string }): JSX.Element {
  return (
    <div class="copyable">
      <code id={id}>{text}</code>
      <button type="button" class="button small" data-copy={id} aria-live="polite">
        Copy
      </button>
    </div>
  );
}

interface LiveProps {
  /** A page with a newer form of this part. */
  readonly source: string;
  readonly pauseMs?: number;
  readonly children: Child;
}

/** The part of a page that its script keeps up to date. Give an id to whatever may come or go in it. */
export function Live({ source, pauseMs = 3000, children }: LiveProps): JSX.Element {
  return (
    <div id="live" class="stack" data-source={source} data-pause={pauseMs} tabindex={-1}>
      {children}
    </div>
  );
}
