import type * as Bull from "bullmq";
import { type Routine, schedule } from "../../concurrency/index.js";
import { messageOf } from "../dispatch-error.js";
import { CANCELLED, KEEP_FINISHED_COUNT, KEEP_FINISHED_MS, type Outcome } from "../job.js";
import { RETRY_MS, type RedisLink } from "../redis/link.js";
import { HOLD_MS, type Intake, MOST_DELIVERIES, RENEW_MS, type Workshop } from "../workshop.js";
import { Announcer } from "./announcer.js";
import { jobKeyOf, PREFIX, queueNameOf, STREAMS } from "./names.js";
import type { Cancellation } from "./stored-job.js";

const SWEEP_MS = 60_000;
const KEEP = { age: KEEP_FINISHED_MS / 1000, count: KEEP_FINISHED_COUNT } as const;

type Taken = Bull.Job<Readonly<Record<string, unknown>> | null, Outcome>;

/** BullMQ would drop a job whose data is no JSON, and take it up again for ever. This one fails it. */
function tolerantWorkerOf({ Worker }: typeof Bull): typeof Bull.Worker<Taken["data"], Outcome> {
  return class extends Worker<Taken["data"], Outcome> {
    protected override createJob(json: Bull.JobJson, id: string): Taken {
      try {
        return super.createJob(json, id);
      } catch {
        return super.createJob({ ...json, data: "null", progress: 0 }, id);
      }
    }
  };
}

/** Takes the jobs of one queue from BullMQ. */
export class BullIntake implements Intake {
  readonly #worker: Bull.Worker<Taken["data"], Outcome>;
  readonly #announcer: Announcer;
  readonly #sweeping: Routine | undefined;

  private constructor(
    bull: typeof Bull,
    private readonly link: RedisLink,
    private readonly workerId: string,
    private readonly workshop: Workshop,
  ) {
    const { client } = link;
    const shared = { connection: client, prefix: PREFIX, skipVersionCheck: true };
    const keep = workshop.preservesTasks ? undefined : KEEP;
    this.#announcer = new Announcer(client);
    this.#worker = new (tolerantWorkerOf(bull))(queueNameOf(workerId), (job) => this.#perform(job), {
      ...shared,
      concurrency: workshop.concurrency,
      lockDuration: HOLD_MS,
      lockRenewTime: RENEW_MS,
      stalledInterval: RENEW_MS / 2,
      maxStalledCount: MOST_DELIVERIES - 1,
      runRetryDelay: RETRY_MS,
      removeOnComplete: keep,
      removeOnFail: keep,
    });
    this.#worker
      .on("completed", ({ data, finishedOn = Date.now() }, outcome) => {
        if (typeof data?.replyTo === "string")
          this.#announcer.add(data.replyTo, [String(data.id), outcome, finishedOn]);
      })
      .on("error", (error) => {
        // An outage is reported once, by the worker, and not at each attempt to connect.
        if (client.status === "ready" && !("syscall" in error)) workshop.log("warn", messageOf(error));
      });
    // BullMQ removes old jobs only when a new one ends, which on a quiet queue is never.
    const queue = new bull.Queue(queueNameOf(workerId), { ...shared, streams: STREAMS }).on(
      "error",
      () => {},
    );
    const sweep = (): Promise<unknown> =>
      Promise.allSettled(
        (["completed", "failed"] as const).map((set) => queue.clean(KEEP_FINISHED_MS, 5000, set)),
      );
    this.#sweeping = keep && schedule(SWEEP_MS, sweep);
  }

  static async start(link: RedisLink, workerId: string, workshop: Workshop): Promise<BullIntake> {
    const intake = new BullIntake(await import("bullmq"), link, workerId, workshop);
    try {
      await link.ask(intake.#worker.waitUntilReady());
      return intake;
    } catch (error) {
      intake.disconnect();
      throw error;
    }
  }

  async drain(): Promise<void> {
    await this.#worker.close();
    this.#announcer.send();
    await this.link.client.ping();
  }

  disconnect(): void {
    this.#sweeping?.cancel();
    this.#worker.close(true).catch(() => {});
    this.#worker.disconnect().catch(() => {});
  }

  async #perform({ id = "", data, progress, attemptsStarted }: Taken): Promise<Outcome> {
    if ((progress as Partial<Cancellation> | null)?.wasPending) return CANCELLED;
    const key = jobKeyOf(this.workerId, id);
    return this.workshop.perform({
      id,
      read: () => data,
      isRepeated: attemptsStarted > 1,
      isCancelled: async () => (await this.link.client.hexists(key, "progress")) === 1,
    });
  }
}
