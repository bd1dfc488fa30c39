import { DispatchError } from "../dispatch-error.js";
import type { Dispatcher } from "../dispatcher.js";
import type { Job } from "../job.js";
import { DEFAULT_TIMEOUT_MS, isName } from "../order.js";
import { type JobRequest, orderOf, type Sender } from "../request.js";
import { decodeAsData, type TypedJson } from "../typed-json.js";
import { type Answer, HttpLink } from "./http.js";
import { SocketLink } from "./socket.js";

/** JSON cannot hold every value, so that is read again from its typed form. */
function jobFrom(answer: Answer): Job {
  return { ...answer, value: decodeAsData(answer.typedValue as TypedJson) } as Job;
}

async function organisationsOf(http: HttpLink): Promise<string[]> {
  const { organisations } = await http.ask("GET", "/api/user");
  if (Array.isArray(organisations)) return organisations.map(({ name }) => name);
  throw new DispatchError("connection", `The server at ${http.base} does not answer as Rhaiway does`);
}

/** Hands jobs to `rhaiway serve`, which does the waiting. Their caller is the token's user. */
export class RemoteDispatcher implements Dispatcher {
  private constructor(
    private readonly http: HttpLink,
    private readonly socket: SocketLink | undefined,
    readonly sender: Sender,
  ) {}

  /** It asks the server at once, so that a wrong address or token is told before any job. */
  static async open(address: string, token: string | undefined, sender: Sender): Promise<RemoteDispatcher> {
    const http = HttpLink.to(address, token);
    const socket = /^ws/i.test(address) ? new SocketLink(http) : undefined;
    try {
      const organisations = await organisationsOf(http);
      await socket?.open();
      const contextId = sender.contextId ?? (organisations.length === 1 ? organisations[0] : undefined);
      return new RemoteDispatcher(http, socket, { ...sender, contextId });
    } catch (error) {
      http.close();
      throw error;
    }
  }

  async submit(request: JobRequest): Promise<string> {
    return (await this.http.ask("POST", "/submit", this.#bodyOf(request))).taskId as string;
  }

  async execute(request: JobRequest): Promise<Job> {
    const body = this.#bodyOf(request);
    const waitMs = body.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    return jobFrom(
      await (this.socket?.execute(body, waitMs) ?? this.http.ask("POST", "/execute", body, waitMs)),
    );
  }

  status(id: string): Promise<Job> {
    return this.#about(id, "GET", "");
  }

  cancel(id: string): Promise<Job> {
    return this.#about(id, "POST", "/cancel");
  }

  async close(): Promise<void> {
    this.http.close();
    this.socket?.close();
  }

  #bodyOf(request: JobRequest) {
    const { id, inputs, callerId, createdAt, mayHaveRun, ...order } = orderOf(request, this.sender);
    return { ...order, taskId: request.id, typedInputs: inputs };
  }

  /** A job may have named a context of its own, so it is looked for in each of the user's organisations. */
  async #about(id: string, method: "GET" | "POST", action: string): Promise<Job> {
    const askIn = async (organisation: string): Promise<Job | undefined> => {
      const path = `/api/orgs/${encodeURIComponent(organisation)}/jobs/${encodeURIComponent(id)}${action}`;
      try {
        return jobFrom(await this.http.ask(method, path));
      } catch (error) {
        if (error instanceof DispatchError && error.code === "not-found") return undefined;
        throw error;
      }
    };
    const { contextId } = this.sender;
    const isPossible = isName(id) && !/^\.\.?$/.test(id);
    let job = isPossible && contextId ? await askIn(contextId) : undefined;
    for (const organisation of job || !isPossible ? [] : await organisationsOf(this.http))
      if (organisation !== contextId) job ??= await askIn(organisation);
    if (job) return job;
    const message = `There is no job '${String(id).slice(0, 256)}'. It was never submitted, or has expired`;
    throw new DispatchError("not-found", message, id);
  }
}
