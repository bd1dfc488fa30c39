/* A stand-in for a webhook's receiver. */
import { type Certificate, type Listening, listen, until } from "./loopback.js";

export interface Received {
  readonly method: string;
  readonly path: string;
  readonly headers: Record<string, string>;
  readonly body: string;
  /** The body, parsed. */
  readonly event: Record<string, unknown>;
  readonly at: number;
  /** 1 for the first request with its `webhook-id`. */
  readonly attempt: number;
}

/** `hang` never answers, `cut` drops the connection, `garbage` is not HTTP, and `endless` is a 200 whose body never ends. */
export type Answer =
  | number
  | { readonly status: number; readonly headers?: Record<string, string>; readonly body?: string }
  | "hang"
  | "cut"
  | "garbage"
  | "endless";

export interface Receiver extends Listening {
  readonly requests: Received[];
  /** Decides the answers from now on. At first each is 200. */
  answer(decide: (request: Received) => Answer | Promise<Answer>): void;
  /** Waits until there are this many requests. */
  received(count: number): Promise<Received[]>;
}

export async function startReceiver(certificate?: Certificate): Promise<Receiver> {
  const requests: Received[] = [];
  const attempts = new Map<string, number>();
  let decide: Parameters<Receiver["answer"]>[0] = () => 200;
  const server = await listen(async ({ method = "", url: path = "", headers: given }, body, response) => {
    const headers = given as Record<string, string>;
    const attempt = (attempts.get(headers["webhook-id"]) ?? 0) + 1;
    attempts.set(headers["webhook-id"], attempt);
    const request = { method, path, headers, body, event: JSON.parse(body || "{}"), at: Date.now(), attempt };
    requests.push(request);
    const answer = await decide(request);
    if (answer === "cut") response.destroy();
    else if (answer === "garbage") response.socket?.end("220 ready\r\n\r\n");
    else if (answer === "endless") response.writeHead(200).write("and so on");
    else if (typeof answer === "number") response.writeHead(answer).end();
    else if (answer !== "hang") response.writeHead(answer.status, answer.headers).end(answer.body);
  }, certificate);
  return {
    ...server,
    requests,
    answer(given) {
      decide = given;
    },
    received: (count) => until(() => (requests.length >= count ? requests : undefined)),
  };
}
