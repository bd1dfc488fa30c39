import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

export interface Certificate {
  readonly key: string;
  readonly cert: string;
}

export interface Listening {
  readonly url: string;
  readonly port: number;
  /** How many connections were opened. */
  connections(): number;
  close(): Promise<void>;
}

/** An HTTP server on a free port of 127.0.0.1, which hands over each request with its whole body. */
export async function listen(
  handle: (request: IncomingMessage, body: string, response: ServerResponse) => unknown,
  certificate?: Certificate,
): Promise<Listening> {
  const server = certificate ? createTlsServer(certificate) : createServer();
  let connections = 0;
  server.on("connection", () => connections++);
  server.on("request", async (request: IncomingMessage, response: ServerResponse) => {
    // A sender that is killed leaves half a request.
    const body = await text(request).catch(() => undefined);
    if (body !== undefined) await handle(request, body, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    url: `${certificate ? "https" : "http"}://127.0.0.1:${port}`,
    port,
    connections: () => connections,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Asks until the answer is true or an object, and gives it. */
export async function until<T>(ask: () => T | Promise<T>, patienceMs = 45_000): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(10)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`It never came true: ${ask}`);
}
