/* A stand-in for Forest: a gRPC server with the quirks of the real one. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { type Certificate, until } from "./loopback.js";

export const [ANNOTATED, STARTED, SUCCEEDED, FAILED] = [1, 2, 3, 4];
export const [CLI, SLACK] = [1, 2];

export interface ForestEvent {
  id: string;
  notification_type: number;
  title: string;
  body: string;
  organisation: string;
  project: string;
  release_context: Record<string, string | number> | undefined;
  created_at: string;
}

export interface Preference {
  notification_type: number;
  channel: number;
  enabled: boolean;
}

interface Filter {
  organisation?: string;
  project?: string;
}

export interface Forest {
  /** `http://127.0.0.1:port` */
  readonly address: string;
  readonly port: number;
  readonly token: string;
  /** The oldest first. */
  readonly events: ForestEvent[];
  readonly preferences: Preference[];
  /** The `page_size` of each list. */
  readonly lists: number[];
  /** When each stream was asked for. */
  readonly listens: number[];
  /** Every call gives status 16, as for a bad token. */
  databaseIsDown: boolean;
  /** Sends every organisation's events, whatever the filter. */
  ignoresFilters: boolean;
  /** Sends a stream's headers only with its first event. */
  holdsHeaders: boolean;
  /** Runs when a list is asked for, before it is read. */
  onList: (() => void) | undefined;
  /** Stores an event, by default a success of acme/api, and sends it to the open streams unless it is `unsent`. */
  emit(event?: Partial<ForestEvent>, how?: "unsent"): ForestEvent;
  /** Sends an event to the open streams. */
  send(event: ForestEvent): void;
  streams(): number;
  /** Waits until a stream is open. */
  streaming(): Promise<unknown>;
  dropStreams(how?: "error" | "end"): void;
  /** Cuts every connection and stops listening, until `restart`. */
  close(): Promise<void>;
  restart(): Promise<void>;
}

const ROOT = dirname(createRequire(import.meta.url).resolve("rhaiway/package.json"));
export const FOREST_SERVICE = loadSync(join(ROOT, "src/notify/assets/forest.proto"), {
  keepCase: true,
  defaults: true,
})["forest.v1.NotificationService"] as grpc.ServiceDefinition;

export async function startForest(certificate?: Certificate): Promise<Forest> {
  const streams = new Set<grpc.ServerWritableStream<Filter, ForestEvent>>();
  const refusal = { code: grpc.status.UNAUTHENTICATED, details: "invalid token" };
  const isRefused = ({ metadata }: { metadata: grpc.Metadata }): boolean =>
    forest.databaseIsDown || metadata.get("authorization")[0] !== `Bearer ${forest.token}`;
  // A filter that is set but empty matches nothing.
  const matches = (filter: Filter, event: ForestEvent): boolean =>
    forest.ignoresFilters ||
    (["organisation", "project"] as const).every(
      (key) => filter[key] === undefined || (filter[key] !== "" && filter[key] === event[key]),
    );
  const unary =
    <Request>(answer: (request: Request) => object): grpc.handleUnaryCall<Request, object> =>
    (call, reply) =>
      isRefused(call) ? reply(refusal) : reply(null, answer(call.request));

  const methods = {
    ListenNotifications(call: grpc.ServerWritableStream<Filter, ForestEvent>) {
      forest.listens.push(Date.now());
      if (isRefused(call)) return void call.emit("error", refusal);
      streams.add(call.on("cancelled", () => streams.delete(call)));
      if (!forest.holdsHeaders) call.sendMetadata(new grpc.Metadata());
    },
    ListNotifications: unary((request: Filter & { page_size: number }) => {
      forest.lists.push(request.page_size);
      forest.onList?.();
      const all = forest.events.filter((event) => matches(request, event));
      return { notifications: all.slice(-(request.page_size || 50)).reverse(), next_page_token: "more" };
    }),
    GetNotificationPreferences: unary(() => ({ preferences: forest.preferences })),
    SetNotificationPreference: unary((preference: Preference) => {
      const { notification_type, channel } = preference;
      const known = forest.preferences.find(
        (each) => each.notification_type === notification_type && each.channel === channel,
      );
      if (known) Object.assign(known, preference);
      else forest.preferences.push(preference);
      return { preference };
    }),
  };

  let server: grpc.Server;
  function bind(port: number): Promise<number> {
    const pair = certificate && {
      private_key: Buffer.from(certificate.key),
      cert_chain: Buffer.from(certificate.cert),
    };
    const credentials = pair
      ? grpc.ServerCredentials.createSsl(null, [pair])
      : grpc.ServerCredentials.createInsecure();
    server = new grpc.Server();
    server.addService(FOREST_SERVICE, methods);
    return new Promise((resolve, reject) =>
      server.bindAsync(`127.0.0.1:${port}`, credentials, (error, bound) =>
        error ? reject(error) : resolve(bound),
      ),
    );
  }

  const port = await bind(0);
  const forest: Forest = {
    address: `${certificate ? "https" : "http"}://127.0.0.1:${port}`,
    port,
    token: "forest-stand-in-token",
    events: [],
    preferences: [],
    lists: [],
    listens: [],
    databaseIsDown: false,
    ignoresFilters: false,
    holdsHeaders: false,
    onList: undefined,
    emit(given = {}, how) {
      const number = forest.events.length + 1;
      const event: ForestEvent = {
        id: `forest-${number}`,
        notification_type: SUCCEEDED,
        title: `Release ${number} succeeded`,
        body: "",
        organisation: "acme",
        project: "api",
        release_context: { slug: `release-${number}`, destination: "prod-eu", environment: "prod" },
        created_at: new Date().toISOString().replace("Z", "000+00:00"),
        ...given,
      };
      if (event.release_context) {
        const unknown = event.notification_type === STARTED ? { environment: "" } : {};
        event.release_context = { ...event.release_context, organisation: "", project: "", ...unknown };
      }
      forest.events.push(event);
      if (how !== "unsent") forest.send(event);
      return event;
    },
    send(event) {
      for (const stream of streams) if (matches(stream.request, event)) stream.write(event);
    },
    streams: () => streams.size,
    streaming: () => until(() => streams.size > 0),
    dropStreams(how = "error") {
      for (const stream of streams) {
        if (how === "end") stream.end();
        else stream.emit("error", { code: grpc.status.UNAVAILABLE, details: "going away" });
      }
      streams.clear();
    },
    async close() {
      streams.clear();
      server.forceShutdown();
    },
    restart: async () => void (await bind(port)),
  };
  return forest;
}
