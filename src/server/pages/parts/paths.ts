function joined(...segments: readonly string[]): string {
  return segments.map((segment) => `/${encodeURIComponent(segment)}`).join("");
}

export function organisationPath(organisation: string, ...rest: readonly string[]): string {
  return joined("orgs", organisation, ...rest);
}

export function flowPath(organisation: string, name: string, ...rest: readonly string[]): string {
  return organisationPath(organisation, "flows", name, ...rest);
}

export function runPath(organisation: string, id: string, ...rest: readonly string[]): string {
  return organisationPath(organisation, "runs", id, ...rest);
}

export function integrationsPath(organisation: string, ...rest: readonly string[]): string {
  return organisationPath(organisation, "settings", "integrations", ...rest);
}

export function membersPath(organisation: string, ...rest: readonly string[]): string {
  return organisationPath(organisation, "settings", "members", ...rest);
}

export function stepAnchor(step: string): string {
  return `step-${encodeURIComponent(step)}`;
}

/** Leaves out what is empty. */
export function withQuery(path: string, query: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

const HERE = "http://here.invalid";

/** The place on this server that a visitor's text names, as a browser would read it, else the front page. */
export function localPath(text: string | undefined): string {
  if (!text?.startsWith("/") || !URL.canParse(text, HERE)) return "/";
  const { origin, pathname, search } = new URL(text, HERE);
  // `/.//host` has this origin, and its path is `//host`.
  return origin === HERE && !pathname.startsWith("//") ? pathname + search : "/";
}

/** An address from users' data, if it is fit for a link. */
export function webAddress(text: string | undefined): string | undefined {
  if (!text || !URL.canParse(text)) return undefined;
  const { protocol, href } = new URL(text);
  return protocol === "https:" || protocol === "http:" ? href : undefined;
}
