import type { Redis, RedisOptions } from "ioredis";
import { DispatchError, messageOf } from "../dispatch-error.js";
import { type RedisAddress, redisAddressOf } from "./address.js";

const ANSWER_MS = 5000;
export const RETRY_MS = 250;

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^WRONGPASS|without any password configured/, "refused the user name or the password"],
  [/^NOAUTH/, "needs a password. Put it in the address: redis://:password@host:port"],
  [/ECONNREFUSED/, "cannot be reached: nothing is listening there"],
  [/ENOTFOUND|EAI_AGAIN/, "cannot be reached: there is no such host"],
  [/^OOM/, "is out of memory, and has refused the job"],
  [/^Protocol error/, "does not answer as Redis does"],
  [/^Connection is closed|max retries per request/, "cannot be reached: the connection was lost"],
];

/** A caller's command fails soon if Redis is away. A worker's waits for it to come back. */
type Role = "caller" | "worker";

/** One connection to Redis, which mends itself, and whose failures are worded for people. */
export class RedisLink {
  readonly client: Redis;
  /** Why the connection is down, which says more than the failure of a command that waited for it. */
  #trouble: unknown = undefined;

  private constructor(
    private readonly Client: typeof Redis,
    private readonly address: RedisAddress,
    private readonly role: Role,
    more: RedisOptions,
  ) {
    this.client = new Client({
      ...address.options,
      connectTimeout: ANSWER_MS,
      retryStrategy: () => RETRY_MS,
      maxRetriesPerRequest: role === "worker" ? null : ANSWER_MS / RETRY_MS,
      disconnectTimeout: RETRY_MS,
      ...more,
    } as RedisOptions & { replyMapping: undefined });
    // BullMQ adds listeners for each queue.
    this.client
      .setMaxListeners(Infinity)
      .on("error", (error) => {
        this.#trouble = error;
      })
      .on("ready", () => {
        this.#trouble = undefined;
      });
  }

  /** It fails at the first refusal, so that a wrong address is told at once. */
  static async open(address: string, role: Role): Promise<RedisLink> {
    const link = new RedisLink((await import("ioredis")).Redis, redisAddressOf(address), role, {});
    const { client } = link;
    try {
      await link.ask(new Promise((resolve, reject) => client.once("ready", resolve).once("error", reject)));
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  get name(): string {
    return this.address.name;
  }

  /** A further connection to the same server, for a command that blocks or subscribes. */
  another(options: RedisOptions = {}): RedisLink {
    return new RedisLink(this.Client, this.address, this.role, options);
  }

  /** The answer to a request, or a `connection` error if that fails or is slow to come. */
  ask<T>(request: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(this.#failure(undefined)), ANSWER_MS);
      request.then(resolve, (error) => reject(this.#failure(error))).finally(() => clearTimeout(timer));
    });
  }

  /** Closes once the commands that are on their way have been answered, which happens in order. */
  async finish(): Promise<void> {
    if (this.client.status === "ready") await this.ask(this.client.ping()).catch(() => {});
    this.close();
  }

  close(): void {
    this.client.disconnect();
  }

  /** It has no `cause`: the driver's errors carry their command, which may be the one with the password. */
  #failure(error: unknown): DispatchError {
    const known = this.#trouble ?? error;
    const detail = messageOf(known instanceof AggregateError ? known.errors[0] : known);
    const { password } = this.address.options;
    const reason = known
      ? (REASONS.find(([pattern]) => pattern.test(detail))?.[1] ??
        `failed: ${password ? detail.replaceAll(password, "***") : detail}`)
      : `gave no answer in ${ANSWER_MS / 1000} s`;
    return new DispatchError("connection", `Redis at ${this.name} ${reason}`);
  }
}
