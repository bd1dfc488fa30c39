import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { getRequestListener } from "@hono/node-server";

type Fetch = Parameters<typeof getRequestListener>[0];

/** Longer than the minute for which most proxies reuse a connection. */
const KEEP_ALIVE_MS = 65_000;
const HEADERS_MS = 20_000;
const REQUEST_MS = 120_000;
const LAST_REQUESTS_MS = 10_000;

const REASONS: Readonly<Record<string, string | undefined>> = {
  EADDRINUSE: "it is in use. Choose another with --port",
  EACCES: "that is not permitted",
  EADDRNOTAVAIL: "that is no address of this machine",
  ENOTFOUND: "there is no such host",
};

/** A form's redirect counts as its action, so the one that begins Slack's OAuth needs that origin. */
export function securityHeaders(slackOrigin: string): Map<string, string> {
  const policy = [
    "default-src 'none'",
    ...["script", "style", "font", "connect"].map((kind) => `${kind}-src 'self'`),
    "img-src 'self' data:",
    `form-action 'self' ${slackOrigin}`,
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return new Map([
    ["Content-Security-Policy", policy.join("; ")],
    ["X-Content-Type-Options", "nosniff"],
    ["Referrer-Policy", "same-origin"],
    ["Cache-Control", "no-store"],
  ]);
}

/** Some clients offer HTTP/2 with every request. The offer is dropped, and the request read again. */
function declineUpgrade(server: Server, incoming: IncomingMessage, socket: Socket): void {
  const { method, url, httpVersion, rawHeaders } = incoming;
  const headers = rawHeaders.flatMap((name, i) =>
    i % 2 === 0 && name.toLowerCase() !== "upgrade" ? `${name}: ${rawHeaders[i + 1]}\r\n` : [],
  );
  socket.unshift(Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join("")}\r\n`, "latin1"));
  server.emit("connection", socket);
}

/** The server's port. */
export class Listener {
  readonly #server: Server;
  readonly #upgraded = new Set<Socket>();

  constructor(fetch: Fetch, headers: Map<string, string>) {
    const answer = getRequestListener(fetch);
    const serve = (incoming: IncomingMessage, outgoing: ServerResponse): void => {
      if (!this.#server.listening) outgoing.shouldKeepAlive = false;
      answer(incoming, outgoing.setHeaders(headers));
    };
    const timeouts = {
      keepAliveTimeout: KEEP_ALIVE_MS,
      headersTimeout: HEADERS_MS,
      requestTimeout: REQUEST_MS,
    };
    this.#server = createServer(timeouts, serve).on("upgrade", (incoming, socket: Socket, head) => {
      socket.unshift(head);
      if (incoming.method !== "GET" || incoming.headers.upgrade?.toLowerCase() !== "websocket")
        return declineUpgrade(this.#server, incoming, socket);
      // It goes through the routes as any request does, and the one that takes it keeps the socket.
      this.#upgraded.add(socket);
      socket.on("error", () => socket.destroy()).on("close", () => this.#upgraded.delete(socket));
      const outgoing = new ServerResponse(incoming).on("finish", () => socket.destroySoon());
      outgoing.shouldKeepAlive = false;
      try {
        outgoing.assignSocket(socket);
      } catch {
        // It was sent behind a request that has not been answered.
        return socket.destroy();
      }
      serve(incoming, outgoing);
    });
  }

  /** Gives the address that it got. */
  async listen(host: string, port: number): Promise<AddressInfo> {
    try {
      await once(this.#server.listen({ host, port, backlog: 4096 }), "listening");
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new TypeError(`Cannot listen on port ${port} of ${host}: ${REASONS[code] ?? message}`);
    }
    return this.#server.address() as AddressInfo;
  }

  /** Takes no new connection, and gives the requests under way some time to end. */
  async close(): Promise<void> {
    const server = this.#server;
    if (!server.listening) return;
    const sweeping = setInterval(() => server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => {
      server.closeAllConnections();
      for (const socket of this.#upgraded) socket.destroy();
    }, LAST_REQUESTS_MS);
    await once(server.close(), "close");
    clearInterval(sweeping);
    clearTimeout(deadline);
  }
}
