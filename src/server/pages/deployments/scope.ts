import type { Flows } from "../../../flows/index.js";
import type { Visit } from "../../http/route.js";

export function flowsOf({ services, organisation, user }: Visit<"member">): Flows {
  return services.flows.within({ contextId: organisation, callerId: user.email });
}
