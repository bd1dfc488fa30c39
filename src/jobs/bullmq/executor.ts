import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import type { Announce, Executor } from "../executor.js";
import type { Job } from "../job.js";
import { HIGHEST_PRIORITY, type Order } from "../order.js";
import type { RedisLink } from "../redis/link.js";
import { countListeners, describeListeners, presenceName } from "../redis/presence.js";
import type { Ending } from "./announcer.js";
import { bullIdOf, channelOf, jobKeyOf, PREFIX, QUEUES_KEY, queueNameOf, STREAMS } from "./names.js";
import { cancelJob, jobFromHash } from "./stored-job.js";

/** Sends jobs to workers through BullMQ. */
export class BullExecutor implements Executor {
  readonly firstLookMs = 500;
  readonly #id = randomUUID();
  readonly #queues = new Map<string, Queue>();
  #subscriber: RedisLink | undefined = undefined;
  #subscribing: Promise<unknown> | undefined = undefined;

  private constructor(
    private readonly BullQueue: typeof Queue,
    private readonly link: RedisLink,
    private readonly announce: Announce,
  ) {}

  /** BullMQ is slow to load, so only those who use it wait for that. */
  static async open(link: RedisLink, announce: Announce): Promise<BullExecutor> {
    return new BullExecutor((await import("bullmq")).Queue, link, announce);
  }

  async add(order: Order, isAwaited: boolean): Promise<void> {
    if (isAwaited) await this.#subscribe();
    await this.link.ask(this.#enqueue(order, isAwaited ? this.#id : undefined));
  }

  async find(id: string, workerId?: string): Promise<Job | undefined> {
    const near = workerId === undefined ? undefined : await this.#findIn(workerId, id);
    if (near) return near;
    const others = await this.link.ask(this.link.client.smembers(QUEUES_KEY));
    return (await Promise.all(others.map((other) => this.#findIn(other, id)))).find(Boolean);
  }

  async cancel({ taskId, workerId }: Job): Promise<void> {
    await this.link.ask(cancelJob(this.link.client, [jobKeyOf(workerId, bullIdOf(taskId))], [Date.now()]));
  }

  async describeQueue(workerId: string): Promise<string> {
    return describeListeners(await countListeners(this.link, presenceName(workerId)), workerId);
  }

  /** The queues share the link, and hold nothing else. */
  async close(): Promise<void> {
    this.#subscriber?.close();
    await this.link.finish();
  }

  async #enqueue(order: Order, replyTo: string | undefined): Promise<void> {
    const { id, workerId, createdAt, priority = 0 } = order;
    const known = this.#queues.get(workerId);
    const queue = known ?? this.#open(workerId);
    try {
      await Promise.all([
        known ?? this.link.client.sadd(QUEUES_KEY, workerId),
        // Every job is given a priority, since one without would run before all others. BullMQ runs 1 first.
        queue.add(
          "script",
          { ...order, replyTo },
          { jobId: bullIdOf(id), timestamp: createdAt, priority: 1 + HIGHEST_PRIORITY - priority },
        ),
      ]);
    } catch (error) {
      // A queue that failed to start never recovers, and its name may not have been recorded.
      if (this.#queues.get(workerId) === queue) this.#queues.delete(workerId);
      queue.close().catch(() => {});
      throw error;
    }
  }

  #open(workerId: string): Queue {
    const { client } = this.link;
    const queue = new this.BullQueue(queueNameOf(workerId), {
      connection: client,
      prefix: PREFIX,
      streams: STREAMS,
      skipVersionCheck: true,
    });
    queue.on("error", () => {});
    this.#queues.set(workerId, queue);
    return queue;
  }

  async #findIn(workerId: string, id: string): Promise<Job | undefined> {
    const hash = await this.link.ask(this.link.client.hgetall(jobKeyOf(workerId, bullIdOf(id))));
    return hash.timestamp ? jobFromHash(id, workerId, hash) : undefined;
  }

  /** If it fails, as where channels are forbidden, callers still find their jobs by looking. */
  #subscribe(): Promise<unknown> {
    if (this.#subscribing) return this.#subscribing;
    const subscriber = this.link.another({ maxRetriesPerRequest: null });
    this.#subscriber = subscriber;
    subscriber.client.on("message", (_, message) => {
      try {
        for (const ending of JSON.parse(message) as Ending[]) this.announce(...ending);
      } catch {
        // No worker sent it.
      }
    });
    this.#subscribing = subscriber.ask(subscriber.client.subscribe(channelOf(this.#id))).catch(() => {});
    return this.#subscribing;
  }
}
