import type { WebSocket } from "ws";
import { ANSWER_MS, type Answer, type HttpLink } from "./http.js";

/** A job's script, and its result in three forms. */
const LARGEST_ANSWER_BYTES = 2 ** 27;

/** One WebSocket that carries many jobs at once. If it is lost, its jobs fail and the next one opens another. */
export class SocketLink {
  readonly #waiting = new Map<number, (answer: Answer | Error) => void>();
  #socket: WebSocket | undefined = undefined;
  #opening: Promise<WebSocket> | undefined = undefined;
  #lastId = 0;
  #isClosed = false;

  constructor(private readonly http: HttpLink) {}

  open(): Promise<WebSocket> {
    this.#opening ??= this.#connect().catch((error) => {
      this.#opening = undefined;
      throw this.http.failure(error);
    });
    return this.#opening;
  }

  async execute(body: object, waitMs: number): Promise<Answer> {
    const socket = await this.open();
    const id = ++this.#lastId;
    let timer: NodeJS.Timeout | undefined;
    const answer = await new Promise<Answer | Error>((resolve) => {
      this.#waiting.set(id, resolve);
      timer = setTimeout(() => resolve(new Error("it gave no answer in time")), waitMs + ANSWER_MS);
      socket.send(JSON.stringify({ id, ...body }), (error) => error && resolve(error));
    });
    clearTimeout(timer);
    this.#waiting.delete(id);
    if (answer instanceof Error) throw this.http.failure(answer);
    return this.http.accepted(answer);
  }

  close(): void {
    this.#isClosed = true;
    this.#socket?.terminate();
  }

  async #connect(): Promise<WebSocket> {
    const { WebSocket } = await import("ws");
    if (this.#isClosed) throw new Error("closed");
    const socket = new WebSocket(`${this.http.base.replace(/^http/, "ws")}/ws`, {
      headers: { authorization: this.http.authorization },
      handshakeTimeout: ANSWER_MS,
      maxPayload: LARGEST_ANSWER_BYTES,
    });
    this.#socket = socket;
    await new Promise((resolve, reject) => {
      socket.on("open", resolve).on("error", reject);
      socket.on("unexpected-response", (_, reply) => {
        const refused = (error: unknown): void => {
          reject(error);
          socket.terminate();
        };
        this.http.read(reply).then(() => refused(new Error("it offers no WebSocket")), refused);
      });
    });
    socket.on("message", (data) => {
      try {
        const { id, ...answer } = JSON.parse(String(data));
        this.#waiting.get(id)?.(answer);
      } catch {
        socket.terminate();
      }
    });
    return socket.on("close", (_, reason) => {
      this.#opening = undefined;
      const error = new Error(String(reason) || "the connection was lost");
      for (const settle of this.#waiting.values()) settle(error);
    });
  }
}
