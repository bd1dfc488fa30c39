import type { Flows } from "../flows/index.js";
import type { Visit } from "./http/route.js";

/** The flows and runs of the visit's organisation, with its user as the caller. Any other's are not found. */
export function flowsOf({ services, organisation, user }: Visit<"member">): Flows {
  return services.flows.within({ contextId: organisation, callerId: user.email });
}
