import { DispatchError, type Dispatcher, type Job, type JobRequest } from "../jobs/index.js";
import type { Principal } from "./accounts/principals.js";
import { digestOf } from "./accounts/secrets.js";
import { quoted, Refusal } from "./refusal.js";

export interface JobBody extends Omit<JobRequest, "id" | "scriptPath" | "callerId"> {
  readonly taskId?: string;
}

type Caller = Pick<Principal, "user" | "memberships">;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const MOST_WAITING = 10_000;
/** Each queue is kept in Redis for good, and is searched for every job that is looked up. */
const MOST_QUEUES = 100;

function organisationOf({ memberships }: Caller, contextId: string | undefined): string {
  if (contextId === undefined && memberships.length === 1) return memberships[0].organisation;
  if (memberships.length === 0) throw new Refusal("forbidden", "You are not a member of any organisation");
  if (contextId === undefined) {
    const names = memberships.map(({ organisation }) => organisation).join(", ");
    throw new Refusal("missing-context", `Give contextId, since you are in several organisations: ${names}`);
  }
  if (memberships.some(({ organisation }) => organisation === contextId)) return contextId;
  throw new Refusal("forbidden", `You are not a member of the organisation ${quoted(contextId)}`);
}

/** An id that a user chose is known to the dispatcher under its organisation's name, so no other can meet it. */
function scoped(organisation: string, taskId: string): string {
  return taskId.length <= 200 ? `${organisation}/${taskId}` : `${organisation}#${digestOf(taskId)}`;
}

/** Takes users' jobs to the dispatcher. The caller is the user, and the context one of their organisations. */
export class JobDesk {
  readonly #waiting = new Map<string, number>();
  readonly #queues = new Map<string, Set<string>>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly hasQueues: boolean,
    private readonly onEnd: (status: Job["status"]) => void,
  ) {}

  get waiting(): number {
    return [...this.#waiting.values()].reduce((sum, count) => sum + count, 0);
  }

  async execute(caller: Caller, body: JobBody): Promise<Job> {
    const { taskId } = body;
    const organisation = organisationOf(caller, body.contextId);
    const id = taskId && (await this.#idFor(organisation, taskId));
    const waiting = this.#waiting.get(organisation) ?? 0;
    if (waiting >= MOST_WAITING) {
      const message = `${organisation} is waiting for ${MOST_WAITING} jobs, which is the limit`;
      throw new Refusal("too-frequent", message, { retryAfterS: 1 });
    }
    this.#waiting.set(organisation, waiting + 1);
    try {
      const job = await this.dispatcher.execute(this.#requestOf(caller, organisation, id, body));
      this.onEnd(job.status);
      return taskId ? { ...job, taskId } : job;
    } catch (error) {
      if (!(taskId && id && error instanceof DispatchError && error.taskId === id)) throw error;
      throw new DispatchError(error.code, error.message.split(id).join(taskId), taskId);
    } finally {
      this.#waiting.set(organisation, (this.#waiting.get(organisation) as number) - 1);
    }
  }

  async submit(caller: Caller, body: JobBody): Promise<string> {
    const { taskId } = body;
    const organisation = organisationOf(caller, body.contextId);
    const id = taskId && (await this.#idFor(organisation, taskId));
    const given = await this.dispatcher.submit(this.#requestOf(caller, organisation, id, body));
    return taskId ?? given;
  }

  async status(organisation: string, taskId: string): Promise<Job> {
    return { ...(await this.#demand(organisation, taskId)), taskId };
  }

  async cancel(organisation: string, taskId: string): Promise<Job> {
    const { taskId: id } = await this.#demand(organisation, taskId);
    return { ...(await this.dispatcher.cancel(id)), taskId };
  }

  #requestOf({ user }: Caller, contextId: string, id: string | undefined, body: JobBody): JobRequest {
    const { script, name, inputs, typedInputs, timeoutMs, priority, resultVariable, workerId } = body;
    if (this.hasQueues && workerId) this.#countQueue(contextId, workerId);
    const callerId = user.email;
    return {
      id,
      script,
      name,
      inputs,
      typedInputs,
      timeoutMs,
      priority,
      resultVariable,
      workerId,
      contextId,
      callerId,
    };
  }

  #countQueue(organisation: string, workerId: string): void {
    const queues = this.#queues.get(organisation) ?? new Set();
    if (queues.size >= MOST_QUEUES && !queues.has(workerId))
      throw new Refusal("invalid", `An organisation may use ${MOST_QUEUES} values of 'workerId'`);
    this.#queues.set(organisation, queues.add(workerId));
  }

  /** An id that we gave out names the same job when it comes back. */
  async #idFor(organisation: string, taskId: string): Promise<string> {
    const isOurs = UUID.test(taskId) && (await this.#find(organisation, taskId));
    return isOurs ? taskId : scoped(organisation, taskId);
  }

  async #demand(organisation: string, taskId: string): Promise<Job> {
    const ours = UUID.test(taskId) ? await this.#find(organisation, taskId) : undefined;
    const job = ours ?? (await this.#find(organisation, scoped(organisation, taskId)));
    if (job) return job;
    throw new Refusal(
      "not-found",
      `There is no job ${quoted(taskId)}. It was never submitted, or has expired`,
    );
  }

  async #find(organisation: string, id: string): Promise<Job | undefined> {
    try {
      const job = await this.dispatcher.status(id);
      return job.contextId === organisation ? job : undefined;
    } catch (error) {
      if (error instanceof DispatchError && error.code === "not-found") return undefined;
      throw error;
    }
  }
}
