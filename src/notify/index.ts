export {
  EVENT_TYPES,
  type EventType,
  type FlowDetails,
  type NewEvent,
  type NotificationEvent,
  type ReleaseDetails,
} from "./event.js";
/** @internal */
export { Outbox } from "./outbox.js";
