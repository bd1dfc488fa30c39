import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, mkdirSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ProjectError } from "../errors.js";
import { baseNameOf, isRemote } from "./address.js";
import { type Copy, copyName, PATIENCE_MS, Unreachable, type Wish } from "./copy.js";
import { unpack } from "./unpacking.js";

const MOST_BYTES = 2 ** 30;

interface Download {
  /** Missing when the copy that we have is current. */
  readonly body?: AsyncIterable<Uint8Array>;
  readonly etag?: string;
}

async function request({ address, fallback, host }: Wish): Promise<Download> {
  if (!isRemote(address.location)) return { body: createReadStream(address.location) };
  const { EnvHttpProxyAgent, fetch } = await import("undici");
  const url = new URL(address.location);
  const headers: Record<string, string> = { "accept-encoding": "identity" };
  if (url.username || url.password)
    headers.authorization = `Basic ${Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64")}`;
  if (fallback?.etag) headers["if-none-match"] = fallback.etag;
  url.username = url.password = "";
  const dispatcher = new EnvHttpProxyAgent(
    fallback ? { headersTimeout: PATIENCE_MS, bodyTimeout: PATIENCE_MS } : {},
  );
  const response = await fetch(url, { headers, dispatcher, signal: host.supervisor.signal });
  if (response.status === 304) return {};
  if (!response.ok || !response.body) throw new Unreachable(`the server answered ${response.status}`);
  return { body: response.body, etag: response.headers.get("etag") ?? undefined };
}

/** Saves the archive, and gives its SHA-256. Gives nothing if the copy that we have is current. */
async function download(wish: Wish, file: string): Promise<{ revision: string; etag?: string } | undefined> {
  const { signal } = wish.host.supervisor;
  const hash = createHash("sha256");
  async function* measured(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (bytes > MOST_BYTES) throw new Unreachable("it is larger than 1 GiB");
      hash.update(chunk);
      yield chunk;
    }
  }
  try {
    const { body, etag } = await request(wish);
    if (!body) return undefined;
    await pipeline(measured(body), createWriteStream(file), { signal });
    return { revision: hash.digest("hex"), etag };
  } catch (error) {
    signal.throwIfAborted();
    const { message, cause } = error as Error;
    throw new Unreachable(cause instanceof Error ? cause.message || message : message);
  }
}

export function copyArchive(wish: Wish): Promise<Copy> {
  const { address, pinned, state, fallback } = wish;
  const expected = address.reference?.slice("sha256=".length).toLowerCase() ?? pinned?.revision;
  return state.addPlan<Copy>(async (workspace) => {
    const [file, folder] = [join(workspace, "archive"), join(workspace, "content")];
    const downloaded = await download(wish, file);
    if (!downloaded) return fallback as Copy;
    const { revision, etag } = downloaded;
    if (expected && revision !== expected)
      throw new ProjectError(
        `The archive '${address.shown}' is not the pinned one: its SHA-256 is ${revision}`,
      );
    mkdirSync(folder);
    return {
      revision,
      etag,
      label: "archive",
      precision: address.reference ? "commit" : "latest",
      name: copyName(baseNameOf(address), revision),
      made: unpack(file, folder, address.shown),
    };
  });
}
