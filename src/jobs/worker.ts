import { setTimeout as sleep } from "node:timers/promises";
import { BullIntake } from "./bullmq/intake.js";
import { demandKnownOptions } from "./option-names.js";
import { checkedName } from "./order.js";
import { RedisLink } from "./redis/link.js";
import { warningsAbout } from "./redis/settings-check.js";
import { RhailibIntake } from "./rhailib/intake.js";
import { normalised } from "./rhailib/keys.js";
import { ThreadPool } from "./threads/pool.js";
import { THREAD_OPTIONS, type ThreadOptions } from "./threads/settings.js";
import { type Intake, type Log, Workshop } from "./workshop.js";

export interface WorkerOptions extends ThreadOptions {
  /** By default, `redis://localhost:6379`. */
  readonly redisUrl?: string;
  /** The queue to serve, or several. */
  readonly workerId: string | readonly string[];
  /** Keeps finished jobs in Redis for good. */
  readonly preserveTasks?: boolean;
  /** Aborting it closes the worker. */
  readonly signal?: AbortSignal;
  /** Hears what the worker does. The end of each job is at `debug`. */
  readonly onLog?: (
    level: "debug" | "info" | "warn" | "error",
    message: string,
    fields: Readonly<Record<string, unknown>>,
  ) => void;
}

export interface Worker {
  /** Resolves once the worker has closed. */
  readonly done: Promise<void>;
  /** Takes nothing new, finishes the jobs that it has, and disconnects. */
  close(): Promise<void>;
}

const OPTIONS = ["redisUrl", "workerId", "preserveTasks", "signal", "onLog", ...THREAD_OPTIONS];
/** How long a closing worker waits for Redis to take its last answers. Without them the jobs are delivered again. */
const LAST_ANSWERS_MS = 5000;

function queuesOf({ workerId }: WorkerOptions): string[] {
  const given: readonly unknown[] = Array.isArray(workerId) && workerId.length > 0 ? workerId : [workerId];
  return [...new Set(given.map((each) => checkedName(each, "The id of a worker")))];
}

function reportOutages(link: RedisLink, log: Log): void {
  let isDown = false;
  link.client
    .on("reconnecting", () => {
      if (!isDown) log("warn", `Lost the connection to Redis at ${link.name}. Trying again`);
      isDown = true;
    })
    .on("ready", () => {
      if (isDown) log("info", `Connected to Redis at ${link.name} again`);
      isDown = false;
    });
}

async function shutDown(intakes: readonly Intake[], workshop: Workshop, link: RedisLink): Promise<void> {
  const drained = Promise.allSettled(intakes.map((intake) => intake.drain())).then(() => true);
  const timer = new AbortController();
  const givenUp = async (): Promise<void> => {
    await workshop.idle();
    await sleep(LAST_ANSWERS_MS, undefined, { signal: timer.signal });
    await workshop.idle();
  };
  await Promise.race([drained, givenUp().catch(() => {})]);
  timer.abort();
  // In this order, so that a job which arrives at the last moment is not answered as cancelled.
  for (const intake of intakes) intake.disconnect();
  link.close();
  await workshop.close();
}

/** Serves jobs from Redis, in both protocols, until it is closed. It resolves when the worker is listening. */
export async function startWorker(options: WorkerOptions): Promise<Worker> {
  demandKnownOptions(options, OPTIONS);
  const { redisUrl = "redis://localhost:6379", preserveTasks = false, signal, onLog } = options;
  const log: Log = (level, message, fields = {}) => onLog?.(level, message, fields);
  const queues = queuesOf(options);
  signal?.throwIfAborted();
  const link = await RedisLink.open(redisUrl, "worker");
  const intakes: Intake[] = [];
  let workshop: Workshop | undefined;
  try {
    for (const warning of await warningsAbout(link)) log("warn", warning);
    workshop = new Workshop(await ThreadPool.start(options), preserveTasks, log);
    for (const queue of queues) intakes.push(await BullIntake.start(link, queue, workshop));
    for (const queue of new Set([...queues, ...queues.map(normalised)]))
      intakes.push(await RhailibIntake.start(link, queue, workshop));
  } catch (error) {
    if (workshop) await shutDown(intakes, workshop, link);
    link.close();
    throw error;
  }
  reportOutages(link, log);
  log("info", `Listening on ${queues.map((queue) => `'${queue}'`).join(" and ")} at ${link.name}`);

  let stop = (): void => {};
  const done = new Promise<void>((resolve) => {
    stop = resolve;
  }).then(() => {
    signal?.removeEventListener("abort", stop);
    return shutDown(intakes, workshop, link);
  });
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  return {
    done,
    close() {
      stop();
      return done;
    },
  };
}
