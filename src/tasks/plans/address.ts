import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ProjectError } from "../errors.js";
import type { Mention } from "../model.js";
import { withoutSecrets } from "../showing.js";

export interface Address {
  readonly kind: "folder" | "git" | "archive";
  /** An absolute path, or a URL that may hold a secret. */
  readonly location: string;
  /** What follows `#`. */
  readonly reference: string | undefined;
  /** As it was typed, without secrets. */
  readonly shown: string;
}

const SCHEME = /^([a-z][a-z\d+.-]*):\/\//i;
const SCHEMES = ["https", "http", "ssh", "git", "file"];
/** `git@host:path`, or `host.example:path`. */
const SCP_FORM = /^(?:[^/@:]+@[^/:]+|[\w-]+\.[\w.-]+):(?!:)/;
/** `\p{Cc}`, without the Unicode tables, which take a millisecond to load. */
const CONTROL = /[^ -~\xa0-\uffff]/;

export function isRemote(text: string): boolean {
  return SCHEME.test(text) || SCP_FORM.test(text);
}

/** shuttle's `git://user@host:path` means SSH. */
function asGitKnowsIt(url: string): string {
  const rest = /^git:\/\/([^/]+@.*)/.exec(url)?.[1];
  if (rest === undefined) return url;
  return SCP_FORM.test(rest) ? rest : `ssh://${rest}`;
}

/** Paths start at `base`, the folder of the file that names them. */
export function parseAddress({ text, place }: Mention, base: string): Address {
  const refuse = (reason: string): never => {
    throw new ProjectError(`'${text}' is not an address: ${reason}`, { place });
  };
  const [, where, reference] = /^([^#]*)(?:#(.+)?)?$/s.exec(text.trim()) as (
    | string
    | undefined
  )[] as string[];
  const scheme = SCHEME.exec(where)?.[1].toLowerCase();
  if (where === "") refuse("it is empty");
  if (CONTROL.test(text.trim())) refuse("it holds a control character");
  if (/^(?:\w+:\/\/)?(?:[^/@]*@)?-/.test(where) || reference?.startsWith("-"))
    refuse("it looks like an option");
  if (scheme && !SCHEMES.includes(scheme)) refuse(`the schemes are ${SCHEMES.join(", ")}`);

  const location = isRemote(where) ? asGitKnowsIt(where) : resolve(base, where);
  const common = { location, reference, shown: withoutSecrets(text.trim()) };
  if (!/\.(?:tar\.gz|tgz)(?:\?.*)?$/.test(where))
    return { ...common, kind: isRemote(where) || reference !== undefined ? "git" : "folder" };
  if (reference !== undefined && !/^sha256=[\da-f]{64}$/i.test(reference))
    refuse("an archive is pinned with #sha256= and 64 hexadecimal digits");
  if (isRemote(where) && !/^(https?|file)$/.test(scheme ?? ""))
    refuse("an archive comes from a path or over HTTP");
  if (scheme && !URL.canParse(where)) refuse("it is not a valid URL");
  return { ...common, kind: "archive", location: scheme === "file" ? fileURLToPath(where) : location };
}

/** The last part of the path, such as `node-plan`. */
export function baseNameOf({ location }: Address): string {
  return /([^/\\:@]*?)(?:\.git|\.tar\.gz|\.tgz)?[/\\]*(?:\?.*)?$/.exec(location)?.[1] || "plan";
}

/** The web page of a repository, on the common hosts. */
export function webPageOf({ kind, location }: Address): string | undefined {
  if (kind !== "git" || !isRemote(location) || location.startsWith("file:")) return undefined;
  const page = location.replace(/\.git\/?$/, "");
  if (/^https?:/.test(page)) return page.replace(/\/\/[^/]*@/, "//");
  return page.replace(/^(?:\w+:\/\/)?(?:[^/@]*@)?([^/:]+)(?::\d+\/|[:/])/, "https://$1/");
}
