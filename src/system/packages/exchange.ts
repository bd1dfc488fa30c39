import type { Dispatcher } from "undici";
import { reasonOf } from "../reasons.js";
import type { Hosts } from "./hosts.js";
import type { Intake } from "./intake.js";

export interface Request {
  readonly method: string;
  readonly url: URL;
  /** By their names in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: string | Uint8Array | undefined;
}

export interface Response {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

const MOST_REDIRECTS = 10;
const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308];
/** The headers that may go on to another origin. Any other could be a credential, as `x-api-key` is. */
const HARMLESS = /^(accept|accept-language|content-type|range|user-agent)$/;

/** Our own, since the global one may belong to the older undici inside Node. */
let agent: Promise<Dispatcher> | undefined;

/** Proxy variables count only with Node's own switch for them, since a proxy may see what a script sends. */
async function newAgent(): Promise<Dispatcher> {
  const { Agent, EnvHttpProxyAgent } = await import("undici");
  return process.env.NODE_USE_ENV_PROXY === "1" ? new EnvHttpProxyAgent() : new Agent();
}

/** The request that a redirect asks for. As in a browser, only 307 and 308 repeat a POST. */
function redirected(request: Request, status: number, url: URL): Request {
  const { method } = request;
  const becomesGet = status === 303 ? method !== "HEAD" : status < 303 && method === "POST";
  const isKept = (name: string): boolean =>
    (url.origin === request.url.origin || HARMLESS.test(name)) &&
    !(becomesGet && name.startsWith("content-"));
  const headers = new Map([...request.headers].filter(([name]) => isKept(name)));
  return becomesGet ? { method: "GET", url, headers, body: undefined } : { ...request, url, headers };
}

function headersToSend({ url, headers }: Request): Record<string, string> {
  const sent = Object.fromEntries(headers);
  if (url.username || url.password) {
    const { unescape: decode } = process.getBuiltinModule("node:querystring");
    sent.authorization ??= `Basic ${Buffer.from(decode(`${url.username}:${url.password}`)).toString("base64")}`;
  }
  return sent;
}

/** Sends a request and follows its redirects by hand, so that each is held to the grant before it is dialled. */
export async function exchange(
  first: Request,
  hosts: Hosts,
  intake: Intake,
  signal: AbortSignal,
): Promise<Response> {
  agent ??= newAgent();
  const dispatcher = await agent;
  let request = first;
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const { method, url, body } = request;
      const { origin, pathname, search } = url;
      const response = await dispatcher.request({
        origin,
        path: pathname + search,
        method,
        headers: headersToSend(request),
        body,
        signal,
      });
      const status = response.statusCode;
      const headers = Object.fromEntries(
        Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join(", ")]),
      );
      if (!REDIRECTS.includes(status) || headers.location === undefined)
        return { status, headers, body: await intake.drain(response.body) };
      response.body.on("error", () => {}).destroy();
      request = redirected(request, status, hosts.admit(headers.location, url));
    }
  } catch (error) {
    throw new Error(`The request to ${request.url.host} failed: ${reasonOf(error)}`);
  }
  throw new Error(
    `The request to ${first.url.host} failed: it was redirected more than ${MOST_REDIRECTS} times`,
  );
}
