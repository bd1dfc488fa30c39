import type { Socket } from "node:net";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { type WebSocket, WebSocketServer } from "ws";
import { z } from "zod";
import type { User } from "../accounts/rules.js";
import { parseJson, validated } from "../http/body.js";
import { refusalOf } from "../http/failures.js";
import { api, type Route, type Visit } from "../http/route.js";
import { Refusal } from "../refusal.js";
import { JOB_BODY, jobText, LARGEST_JOB_BYTES } from "./job-schemas.js";

const ID = z.union([z.string().max(256), z.number()], "must be a number, or text of up to 256 characters");
const MESSAGE = JOB_BODY.extend({ id: ID });
const PING_MS = 30_000;
/** A client that does not read its answers is not read from either. */
const MOST_UNSENT_BYTES = 2 ** 24;
const MOST_SOCKETS = 1000;
const CLOSING = { stopping: 1001, revoked: 1008 } as const;

const handshakes = new WebSocketServer({
  noServer: true,
  clientTracking: false,
  maxPayload: LARGEST_JOB_BYTES,
});

/** How many each user has open. */
const sockets = new Map<string, number>();

function countSocket({ id }: User, socket: Socket): void {
  const count = sockets.get(id) ?? 0;
  if (count >= MOST_SOCKETS)
    throw new Refusal("too-frequent", `A user may have ${MOST_SOCKETS} sockets open`, { retryAfterS: 1 });
  sockets.set(id, count + 1);
  socket.once("close", () => {
    const left = (sockets.get(id) as number) - 1;
    if (left > 0) sockets.set(id, left);
    else sockets.delete(id);
  });
}

/** One client's socket. Each message is a job, and is answered under its id when that ends. */
class Conversation {
  #unanswered = 0;
  #hasPonged = true;

  constructor(
    private readonly socket: WebSocket,
    private readonly visit: Visit<"user">,
  ) {
    const { stopping } = visit.services;
    const pinging = setInterval(() => this.#ping(), PING_MS);
    const onStop = (): void => this.#closeIfStopping();
    stopping.addEventListener("abort", onStop);
    socket
      .on("message", (data) => this.#answer(String(data)))
      .on("pong", () => {
        this.#hasPonged = true;
      })
      // The library closes the socket, with the code of the fault.
      .on("error", () => {})
      .on("close", () => {
        clearInterval(pinging);
        stopping.removeEventListener("abort", onStop);
      });
    onStop();
  }

  async #answer(text: string): Promise<void> {
    const { socket, visit } = this;
    const { jobs, rates, log, stopping } = visit.services;
    let id: z.infer<typeof ID> | undefined;
    let answer: string;
    this.#unanswered++;
    try {
      const given = parseJson(text);
      id = ID.safeParse(Object(given).id).data;
      if (!(await this.#isAllowed())) return;
      if (stopping.aborted) throw new Refusal("unavailable", "The server is stopping");
      rates.takeAwaitedJob(visit.user.id);
      answer = jobText({ id, ...(await jobs.execute(visit, validated(MESSAGE, given, "The message"))) });
    } catch (error) {
      answer = JSON.stringify({ id: id ?? null, ...refusalOf(error, log).toJSON() });
    } finally {
      this.#unanswered--;
    }
    socket.send(
      answer,
      () => socket.isPaused && socket.bufferedAmount < MOST_UNSENT_BYTES && socket.resume(),
    );
    if (socket.bufferedAmount >= MOST_UNSENT_BYTES) socket.pause();
    this.#closeIfStopping();
  }

  async #isAllowed(): Promise<boolean> {
    if (await this.visit.isStillAllowed()) return true;
    this.socket.close(CLOSING.revoked, "the token or the session has been revoked");
    return false;
  }

  #ping(): void {
    if (this.#hasPonged) this.socket.ping();
    else this.socket.terminate();
    this.#hasPonged = false;
    // If the database is away, the next message finds out.
    this.#isAllowed().catch(() => {});
  }

  #closeIfStopping(): void {
    if (this.#unanswered === 0 && this.visit.services.stopping.aborted)
      this.socket.close(CLOSING.stopping, "it is stopping");
  }
}

export const SOCKET_ROUTE: Route = api({
  method: "GET",
  path: "/ws",
  access: "user",
  summary: "Run many scripts at once over a WebSocket",
  isSocket: true,
  replies: {
    101: {
      description:
        "Send the body of /execute with an id of your own. The answer is the job or a refusal, with that id.",
    },
  },
  handle(visit) {
    const { incoming, outgoing } = visit.c.env as HttpBindings;
    const { upgrade = "", connection = "" } = incoming.headers;
    if (incoming.method !== "GET" || !/^websocket$/i.test(upgrade) || !/\bupgrade\b/i.test(connection))
      throw new Refusal("upgrade-required", "This address takes a WebSocket");
    const { socket } = incoming;
    if (!socket.destroyed) countSocket(visit.user, socket);
    outgoing.detachSocket(socket);
    handshakes.handleUpgrade(incoming, socket, Buffer.alloc(0), (opened) => new Conversation(opened, visit));
    return RESPONSE_ALREADY_SENT;
  },
});
