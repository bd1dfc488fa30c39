import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Starts a server on a port of its own for the rest of the test, and gives its `host:port`. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Answers with what it was asked, or redirects as `?to=…&status=…` says. */
export const echo: RequestListener = async (request, response) => {
  const { method, url, headers } = request;
  const query = new URL(url ?? "", "http://127.0.0.1").searchParams;
  const body = await text(request);
  const location = query.get("to");
  if (location) response.writeHead(Number(query.get("status") ?? 302), { location }).end();
  else response.end(JSON.stringify({ method, url, headers, body }));
};
