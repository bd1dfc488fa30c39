import { addAbortListener } from "node:events";
import type { LookupFunction } from "node:net";
import { unescape as decode } from "node:querystring";
import type { Agent, buildConnector, Dispatcher } from "undici";
import { codeOf, reasonOf } from "../system/index.js";
import type { AddressGuard } from "./address-guard.js";
import { NotifyError } from "./notify-error.js";

export interface Post {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  /** The operator gave this address, and not a user, so the guard has no say. */
  readonly isTrusted?: boolean;
  /** Whether to wait for the reply's text. */
  readonly reads?: boolean;
  readonly signal?: AbortSignal | undefined;
}

export interface Reply {
  readonly status: number;
  readonly retryAfterMs: number | undefined;
  readonly text: string;
}

/** There was no reply. The message names only the host, since the rest of an address may be a secret. */
export class NoReply extends Error {
  constructor(
    message: string,
    readonly isPermanent: boolean,
  ) {
    super(message);
  }
}

const LONGEST_REPLY = 1024 * 1024;
const LONGEST_RETRY_AFTER_MS = 24 * 3600_000;
/** By default Node gives up an address after 250 ms, which a distant host needs, and the next may have no route. */
const DIALLING = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2000 };

function retryAfterOf(header: string | string[] | undefined): number | undefined {
  const text = [header].flat()[0]?.trim() ?? "";
  const ms = /^\d+(\.\d+)?$/.test(text) ? Math.ceil(Number(text) * 1000) : Date.parse(text) - Date.now();
  return ms > 0 ? Math.min(ms, LONGEST_RETRY_AFTER_MS) : undefined;
}

function credentialsOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(decode(`${username}:${password}`)).toString("base64")}` };
}

async function textOf(body: Dispatcher.ResponseData["body"]): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LONGEST_REPLY) break;
  }
  return Buffer.concat(chunks).toString();
}

export function whyUnreachable(error: unknown): string {
  const code = codeOf(error);
  if (code === undefined) return "the reply was not HTTP";
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) return `its certificate is not trusted (${code})`;
  if (code.startsWith("ERR_SSL")) return `it does not speak TLS as expected (${code})`;
  return code === "EAI_AGAIN" ? "its name could not be looked up" : reasonOf(error);
}

/** Sends POST requests to where the guard allows, within a time limit. It follows no redirect. */
export class Poster {
  #agents: Promise<{ guarded: Agent; trusted: Agent }> | undefined;

  constructor(
    private readonly guard: AddressGuard,
    private readonly timeoutMs: number,
  ) {}

  /** Throws `NoReply`. */
  async post({ url: address, headers, body, isTrusted, reads, signal }: Post): Promise<Reply> {
    this.#agents ??= this.#makeAgents();
    const { guarded, trusted } = await this.#agents;
    const url = new URL(address);
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), this.timeoutMs);
    const listening = signal && addAbortListener(signal, () => controller.abort());
    // undici heeds an abort only once it has a connection.
    const aborted = new Promise<never>((_, reject) => addAbortListener(controller.signal, reject));
    try {
      const request = (isTrusted ? trusted : guarded).request({
        origin: url.origin,
        path: url.pathname + url.search,
        method: "POST",
        headers: { "user-agent": "rhaiway", ...credentialsOf(url), ...headers },
        body,
        signal: controller.signal,
      });
      const response = await Promise.race([request, aborted]);
      // The status is the answer. A body that never ends must neither undo it nor keep the socket.
      if (!reads) response.body.dump({ limit: 65_536, signal: AbortSignal.timeout(1000) }).catch(() => {});
      const text = reads ? await textOf(response.body) : "";
      return {
        status: response.statusCode,
        retryAfterMs: retryAfterOf(response.headers["retry-after"]),
        text,
      };
    } catch (error) {
      if (error instanceof NotifyError) throw new NoReply(error.message, true);
      if (controller.signal.aborted)
        throw new NoReply(`${url.host} did not answer within ${this.timeoutMs / 1000} s`, false);
      throw new NoReply(`${url.host} could not be reached: ${whyUnreachable(error)}`, false);
    } finally {
      clearTimeout(timer);
      listening?.[Symbol.dispose]();
    }
  }

  async close(): Promise<void> {
    const agents = await this.#agents;
    this.#agents = undefined;
    await Promise.all([agents?.guarded.destroy(), agents?.trusted.destroy()]);
  }

  async #makeAgents(): Promise<{ guarded: Agent; trusted: Agent }> {
    const { Agent, buildConnector } = await import("undici");
    const timeout = this.timeoutMs;
    // The socket gets the very addresses that the guard saw, so a name cannot change between check and use.
    const connect: buildConnector.connector = (target, done) => {
      this.guard
        .addressesOf(new URL(`${target.protocol}//${target.host}`))
        .then((addresses) => {
          const lookup: LookupFunction = (_host, _options, found) => setImmediate(found, null, addresses);
          buildConnector({ ...DIALLING, lookup, timeout, maxCachedSessions: 0 })(target, done);
        })
        .catch((error) => done(error, null));
    };
    return { guarded: new Agent({ connect }), trusted: new Agent({ connect: { ...DIALLING, timeout } }) };
  }
}
