import { DispatchError } from "../dispatch-error.js";
import type { Executor } from "../executor.js";
import { CANCELLED, type Job, KEEP_FINISHED_MS } from "../job.js";
import type { Order } from "../order.js";
import type { RedisLink } from "../redis/link.js";
import { countListeners, describeListeners, presenceName } from "../redis/presence.js";
import { fieldsOf, hashOf, headingFrom, jobFrom, replyOf } from "./fields.js";
import { keyOf, normalised, replyKeysOf } from "./keys.js";
import { addJob, cancelJob, readJob } from "./operations.js";

function keysOf(id: string, workerId: string): string[] {
  return [keyOf(id), ...replyKeysOf(id), keyOf(normalised(workerId))];
}

/** Sends jobs to any worker of the rhailib protocol. It reads a reply and leaves it, for `status` to find later. */
export class RhailibExecutor implements Executor {
  readonly firstLookMs = 1;

  constructor(private readonly link: RedisLink) {}

  async add(order: Order): Promise<void> {
    const { id, workerId, priority } = order;
    if (priority) throw new DispatchError("serialization", "The rhailib protocol has no priorities", id);
    if (await this.link.ask(addJob(this.link.client, keysOf(id, workerId), [id, ...hashOf(order)]))) return;
    const reason = `In the rhailib protocol a job and a queue cannot share a name: '${id}' or '${workerId}' is taken`;
    throw new DispatchError("serialization", reason, id);
  }

  async find(id: string): Promise<Job | undefined> {
    const keys = [keyOf(id), ...replyKeysOf(id)];
    const [hash, reply] = await this.link.ask(readJob(this.link.client, keys, [KEEP_FINISHED_MS]));
    return hash.length > 0 || reply ? jobFrom(id, fieldsOf(hash), reply) : undefined;
  }

  async cancel(job: Job): Promise<void> {
    const { taskId, workerId } = job;
    const reply = replyOf(headingFrom(taskId, { ...job }), CANCELLED, Date.now());
    const args = [taskId, new Date().toISOString(), reply, KEEP_FINISHED_MS];
    await this.link.ask(cancelJob(this.link.client, keysOf(taskId, workerId), args));
  }

  async describeQueue(workerId: string): Promise<string> {
    const count = await countListeners(this.link, presenceName(normalised(workerId)));
    return `${describeListeners(count, workerId)}${count === 0 ? ", unless it is a Rust one, which cannot be seen" : ""}`;
  }

  close(): Promise<void> {
    return this.link.finish();
  }
}
