import type { Agent, IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { DispatchError, type DispatchErrorCode, messageOf } from "../dispatch-error.js";

/** What a server answers: a job, or a refusal with its `code`. */
export type Answer = Readonly<Record<string, unknown>>;

/** How long a server may take, beyond what it was asked to wait. */
export const ANSWER_MS = 15_000;

const CODES: Readonly<Record<string, DispatchErrorCode>> = {
  invalid: "serialization",
  "too-large": "serialization",
  "missing-context": "missing-context",
  "not-found": "not-found",
  timeout: "timeout",
};

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, "nothing is listening there"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no such host"],
  [/ECONNRESET|EPIPE|socket hang up|^aborted$/, "the connection was lost"],
];

/** The server has refused the token, or what it was used for. */
class Denied extends DispatchError {}

/** No error repeats the address, since a mistyped one may hold a token anywhere. */
function baseOf(address: string): string {
  const url = URL.parse(address.replace(/^ws/i, "http"));
  if (url && !(url.username || url.password || url.search || url.hash))
    return url.origin + url.pathname.replace(/(\/ws)?\/*$/, "");
  throw new DispatchError(
    "connection",
    "The server's address is malformed. It is https://host:port, and the token is given apart from it",
  );
}

function authorizationOf(token: string | undefined): string {
  const bare = typeof token === "string" ? token.trim() : "";
  if (/^[!-~]+$/.test(bare)) return `Bearer ${bare}`;
  const problem = bare ? "The token has characters that no token has" : "A server needs a token";
  throw new DispatchError(
    "connection",
    `${problem}. Make one on its account page, or with rhaiway admin token`,
  );
}

/** @internal Requests to the API of `rhaiway serve`, whose failures are `DispatchError`s. */
export class HttpLink {
  #isClosed = false;

  private constructor(
    readonly base: string,
    readonly authorization: string,
    private readonly send: typeof request,
    private readonly agent: Agent,
  ) {}

  /** It sends nothing yet. */
  static to(address: string, token: string | undefined): HttpLink {
    const base = baseOf(address);
    const http = process.getBuiltinModule(base.startsWith("https:") ? "node:https" : "node:http");
    // With a timeout, the agent drops an idle connection a little before the server says that it will.
    const agent = new http.Agent({ keepAlive: true, timeout: 60_000 });
    return new HttpLink(base, authorizationOf(token), http.request, agent);
  }

  /** Whether the same request may succeed later. */
  static mayPass(error: DispatchError): boolean {
    return error.code === "connection" && !(error instanceof Denied);
  }

  async ask(method: "GET" | "POST", path: string, body?: object, waitMs = 0): Promise<Answer> {
    if (this.#isClosed) throw this.failure(undefined);
    const { agent, authorization } = this;
    const headers = { authorization, accept: "application/json", "content-type": "application/json" };
    const sent = this.send(this.base + path, { method, agent, headers });
    const timer = setTimeout(() => sent.destroy(new Error("it gave no answer in time")), waitMs + ANSWER_MS);
    try {
      const reply = await new Promise<IncomingMessage>((resolve, reject) => {
        sent.on("response", resolve).on("error", reject).end(JSON.stringify(body));
      });
      return await this.read(reply);
    } catch (error) {
      throw this.failure(error);
    } finally {
      clearTimeout(timer);
    }
  }

  async read(reply: IncomingMessage): Promise<Answer> {
    const { statusCode = 0, headers } = reply;
    const content = await text(reply);
    const answer: Answer = headers["content-type"]?.includes("json") ? Object(JSON.parse(content)) : {};
    if (answer.code || (headers["content-type"]?.includes("json") && (statusCode < 300 || answer.taskId)))
      return this.accepted(answer);
    const message = `The server at ${this.base} does not answer as Rhaiway does: it gave the status ${statusCode}`;
    throw new DispatchError("connection", message);
  }

  /** Throws if the answer is a refusal. */
  accepted(answer: Answer): Answer {
    const { code, error, taskId } = answer as Partial<Record<string, string>>;
    if (code === undefined) return answer;
    if (Object.hasOwn(CODES, code)) throw new DispatchError(CODES[code], String(error), taskId);
    const Failure = code === "unauthenticated" || code === "forbidden" ? Denied : DispatchError;
    throw new Failure("connection", `The server at ${this.base} refused: ${error}`, taskId);
  }

  failure(error: unknown): DispatchError {
    if (this.#isClosed) return new DispatchError("connection", "The dispatcher is closed");
    if (error instanceof DispatchError) return error;
    const detail = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    const reason = REASONS.find(([pattern]) => pattern.test(detail))?.[1] ?? detail;
    return new DispatchError("connection", `The server at ${this.base} cannot be reached: ${reason}`);
  }

  close(): void {
    this.#isClosed = true;
    this.agent.destroy();
  }
}
