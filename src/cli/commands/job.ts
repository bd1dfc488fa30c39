import { EXIT } from "../failure.js";
import { type Invocation, switchOf } from "../flags.js";
import { withDispatcher } from "../queue/connection.js";
import { showJob } from "../queue/showing.js";

function showAfter(action: "status" | "cancel", { flags, operands: [id] }: Invocation): Promise<number> {
  const isJson = switchOf(flags, "json");
  return withDispatcher(flags, async (dispatcher) => {
    const job = await dispatcher[action](id);
    showJob(job, isJson);
    // To end as an error is what a cancellation asks for.
    return action === "status" && job.status === "error" ? EXIT.scriptFailed : EXIT.success;
  });
}

export const status = (invocation: Invocation): Promise<number> => showAfter("status", invocation);
export const cancel = (invocation: Invocation): Promise<number> => showAfter("cancel", invocation);
