/* Checks what people type. No message repeats a value, since most are secrets. */
import { isLocalhost } from "../address-guard.js";
import { LONGEST, shortened } from "../event.js";
import { invalid } from "../notify-error.js";

export const MOST_INTEGRATIONS = 100;
const LONGEST_NAME = 100;
const LONGEST_SECRET = 4096;
const MOST_HEADERS = 20;
const MOST_PROJECTS = 200;
const OUR_HEADERS = /^(content-type|x-forage-signature|webhook-(id|timestamp|signature))$/;
const TRANSPORT_HEADERS =
  /^(host|content-(length|encoding)|transfer-encoding|connection|keep-alive|upgrade|expect|te|trailer)$/;

/** One trimmed line. */
export function lineFrom(value: unknown, field: string, most: number): string {
  const text = typeof value === "string" ? value.trim() : "";
  if (text === "") throw invalid(field, `The ${field} is missing`);
  if (text.length > most) throw invalid(field, `The ${field} may have at most ${most} characters`);
  if (/\p{Cc}/u.test(text) || !text.isWellFormed())
    throw invalid(field, `The ${field} must be one line, with no control characters`);
  return text;
}

export const nameFrom = (value: unknown): string => lineFrom(value, "name", LONGEST_NAME).normalize();

/** `name`, `name 2` and so on: more than an organisation can have taken. */
export function freeNames(name: string): string[] {
  const stem = shortened(name, LONGEST_NAME - 4);
  return Array.from({ length: MOST_INTEGRATIONS }, (_, index) =>
    index === 0 ? stem : `${stem} ${index + 1}`,
  );
}

export function urlFrom(value: unknown, field = "url"): URL {
  const url = URL.parse(lineFrom(value, field, LONGEST.url));
  if (!url?.hostname)
    throw invalid(field, `The ${field} must be a whole address, such as https://example.com/hook`);
  return url;
}

/** A bare `host:port` means TLS, but for a local one where that is allowed. */
export function forestUrlFrom(value: unknown, allowsLocalhost: boolean): URL {
  const text = lineFrom(value, "address", LONGEST.name);
  const bare = text.includes("://") ? null : URL.parse(`http://${text}`);
  const url =
    bare && allowsLocalhost && isLocalhost(bare) ? bare : URL.parse(bare ? `https://${text}` : text);
  if (url?.hostname && url.href === `${url.origin}/`) return url;
  throw invalid(
    "address",
    "The address must be a host and perhaps a port, such as https://forest.example:4040",
  );
}

/** A blank one gives nothing. Spaces are kept, since the receiver has them too. */
export function secretFrom(value: unknown): string | undefined {
  if (value === undefined || (typeof value === "string" && value.trim() === "")) return undefined;
  if (typeof value === "string" && value.length <= LONGEST_SECRET) return value;
  throw invalid("secret", `The secret must be a text of at most ${LONGEST_SECRET} characters`);
}

export function tokenFrom(value: unknown): string {
  const token = lineFrom(value, "token", LONGEST_SECRET).replace(/^Bearer +/i, "");
  if (/^[!-~]+$/.test(token)) return token;
  throw invalid("token", "The token must be ASCII, with no spaces");
}

function pairsOf(headers: unknown): [string, unknown][] {
  if (typeof headers === "object" && !Array.isArray(headers)) return Object.entries(headers ?? {});
  if (typeof headers !== "string" || headers.length > MOST_HEADERS * (LONGEST_SECRET + LONGEST_NAME))
    throw invalid("headers", `The headers must be at most ${MOST_HEADERS} lines of 'Name: value'`);
  if (headers.trimStart().startsWith("{")) {
    try {
      return Object.entries(JSON.parse(headers));
    } catch {
      throw invalid("headers", "The headers begin like a JSON object, but are not valid JSON");
    }
  }
  const lines = headers.split(/\r\n?|\n/).filter((line) => line.trim());
  return lines.map((line, index) => {
    const colon = line.indexOf(":");
    if (colon < 0) throw invalid("headers", `Header ${index + 1} must have the form 'Name: value'`);
    return [line.slice(0, colon).trim(), line.slice(colon + 1)];
  });
}

export function headersFrom(headers: unknown = {}): Record<string, string> {
  const pairs = pairsOf(headers);
  if (pairs.length > MOST_HEADERS) throw invalid("headers", `There may be at most ${MOST_HEADERS} headers`);
  const checked = new Map<string, string>();
  for (const [index, [written, value]] of pairs.entries()) {
    const name = written.toLowerCase();
    const refuse = (why: string) => invalid("headers", `Header ${index + 1} ${why}`);
    if (!/^[a-z0-9][\w.-]*$/.test(name) || name.length > LONGEST_NAME)
      throw refuse(`needs a name of at most ${LONGEST_NAME} letters, digits and hyphens`);
    if (OUR_HEADERS.test(name) || TRANSPORT_HEADERS.test(name))
      throw refuse(`is '${name}', which the server sets`);
    if (checked.has(name)) throw refuse("has the name of an earlier one");
    if (typeof value !== "string" || !/^[\t -~]*$/.test(value) || value.length > LONGEST_SECRET)
      throw refuse(`needs a value of one line, with at most ${LONGEST_SECRET} ASCII characters`);
    checked.set(name, value.trim());
  }
  return Object.fromEntries(checked);
}

export function projectsFrom(projects: readonly string[] = []): string[] {
  if (!Array.isArray(projects) || projects.length > MOST_PROJECTS)
    throw invalid("projects", `The projects must be a list of at most ${MOST_PROJECTS} names`);
  const named = projects.filter((project) => typeof project !== "string" || project.trim() !== "");
  return [...new Set(named.map((project) => lineFrom(project, "project", LONGEST.name)))];
}
