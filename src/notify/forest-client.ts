import { addAbortListener } from "node:events";
import { isIP } from "node:net";
import { fileURLToPath } from "node:url";
import type * as Grpc from "@grpc/grpc-js";
import type { ServiceDefinition } from "@grpc/proto-loader";
import { hostOf } from "./address-guard.js";
import type { Context } from "./context.js";
import type { ForestNotification, ForestPreference } from "./forest/messages.js";
import { NotifyError } from "./notify-error.js";
import { whyUnreachable } from "./poster.js";

export interface ForestAccount {
  /** An origin. */
  readonly address: string;
  readonly token: string;
}

interface Library {
  readonly grpc: typeof Grpc;
  readonly service: ServiceDefinition;
}

/** A list cannot be paged, so a long catch-up is one reply. */
const LARGEST_REPLY = 256 * 1024 * 1024;
const UNAVAILABLE = 14;

/** By gRPC's status. Forest's own text is not shown, since it could repeat the token. */
const FAILURES: Readonly<Record<number, string>> = {
  4: "did not answer in time",
  7: "does not let this token read notifications",
  8: "is overloaded, or its reply is too large",
  12: "has no notification service. Check the address",
  14: "could not be reached, or cut the connection",
  16: "refused the token, as it also does when its database fails",
};

let library: Promise<Library> | undefined;

async function loadLibrary(): Promise<Library> {
  const [grpc, loader] = await Promise.all([import("@grpc/grpc-js"), import("@grpc/proto-loader")]);
  const file = fileURLToPath(new URL("./assets/forest.proto", import.meta.url));
  const definitions = await loader.load(file, { keepCase: true, defaults: true });
  return { grpc, service: definitions["forest.v1.NotificationService"] as ServiceDefinition };
}

/** gRPC would look the name up by itself, so it is given the addresses that the guard saw. */
async function targetOf({ guard }: Context, url: URL): Promise<string> {
  const addresses = await guard.addressesOf(url).catch((error) => {
    if (error instanceof NotifyError) throw new NotifyError("unreachable", error.message);
    throw new NotifyError(
      "unreachable",
      `Forest at ${url.host} could not be reached: ${whyUnreachable(error)}`,
    );
  });
  const port = url.port || (url.protocol === "https:" ? 443 : 80);
  // A target has one family.
  const v4 = addresses.filter(({ family }) => family === 4);
  if (v4.length > 0) return `ipv4:${v4.map(({ address }) => `${address}:${port}`)}`;
  return `ipv6:${addresses.map(({ address }) => `[${address}]:${port}`)}`;
}

/** One connection to Forest. Its calls fail with a `NotifyError` of the code `unreachable`. */
export class ForestClient {
  private constructor(
    private readonly client: Grpc.Client,
    private readonly service: ServiceDefinition,
    private readonly metadata: Grpc.Metadata,
    private readonly host: string,
    private readonly timeoutMs: number,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Connects, does `work` and disconnects. */
  static async use<Result>(
    context: Context,
    { address, token }: ForestAccount,
    work: (client: ForestClient) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    library ??= loadLibrary();
    const { grpc, service } = await library;
    const url = new URL(address);
    const { request, keepalive } = context.timing;
    const credentials =
      url.protocol === "https:" ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
    const metadata = new grpc.Metadata();
    metadata.set("authorization", `Bearer ${token}`);
    const client = new grpc.Client(await targetOf(context, url), credentials, {
      "grpc.default_authority": url.host,
      ...(isIP(hostOf(url)) ? {} : { "grpc.ssl_target_name_override": url.hostname }),
      "grpc.enable_http_proxy": 0,
      "grpc.use_local_subchannel_pool": 1,
      "grpc.max_receive_message_length": LARGEST_REPLY,
      // The stream has no heartbeat, so only pings show that a connection has silently died.
      "grpc.keepalive_time_ms": keepalive,
      "grpc.keepalive_timeout_ms": request,
    });
    try {
      return await work(new ForestClient(client, service, metadata, url.host, request, signal));
    } finally {
      client.close();
    }
  }

  listen(organisation: string): Grpc.ClientReadableStream<ForestNotification> {
    const { path, requestSerialize, responseDeserialize } = this.service.ListenNotifications;
    const read = responseDeserialize as (bytes: Buffer) => ForestNotification;
    return this.client.makeServerStreamRequest(path, requestSerialize, read, { organisation }, this.metadata);
  }

  /** The newest first. A long list is given longer to come. */
  async list(organisation: string, count: number): Promise<ForestNotification[]> {
    const request = { organisation, page_size: count };
    type Reply = { notifications: ForestNotification[] };
    return (await this.#call<Reply>("ListNotifications", request, this.timeoutMs + count)).notifications;
  }

  async preferences(): Promise<ForestPreference[]> {
    return (await this.#call<{ preferences: ForestPreference[] }>("GetNotificationPreferences", {}))
      .preferences;
  }

  async setPreference(preference: ForestPreference): Promise<void> {
    await this.#call("SetNotificationPreference", preference);
  }

  /** Without a status, the stream has ended as if all were well. */
  failureOf({ code, details = "" }: Partial<Grpc.StatusObject>): NotifyError {
    const isUntrusted = code === UNAVAILABLE && /certificate/i.test(details);
    const failure = code ? (FAILURES[code] ?? `failed with gRPC status ${code}`) : "ended the stream";
    const why = isUntrusted ? "has a certificate that is not trusted" : failure;
    return new NotifyError("unreachable", `Forest at ${this.host} ${why}`);
  }

  #call<Reply>(method: string, request: object, timeoutMs = this.timeoutMs): Promise<Reply> {
    const { path, requestSerialize: write, responseDeserialize: read } = this.service[method];
    const options = { deadline: Date.now() + timeoutMs };
    return new Promise((resolve, reject) => {
      const call = this.client.makeUnaryRequest(
        path,
        write,
        read,
        request,
        this.metadata,
        options,
        (error, reply) => {
          listening?.[Symbol.dispose]();
          if (error) reject(this.failureOf(error));
          else resolve(reply as Reply);
        },
      );
      const listening = this.signal && addAbortListener(this.signal, () => call.cancel());
    });
  }
}
