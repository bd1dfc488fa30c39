export type { Delivery, DeliveryPage } from "./delivery/log.js";
export type {
  EventType,
  FlowDetails,
  NewEvent,
  NotificationEvent,
  Published,
  ReleaseDetails,
} from "./event.js";
export { EVENT_TYPES } from "./event.js";
/** @internal */
export { notificationSchema, postedEventSchema } from "./event-schema.js";
export type { HistoryPage, HistoryQuery } from "./history.js";
export type {
  Integrations,
  NewForest,
  NewSlack,
  NewWebhook,
  RuleChanges,
  TestOutcome,
} from "./integrations/integrations.js";
export type { Integration } from "./integrations/views.js";
/** @internal */
export { EVENT_LABELS } from "./labels.js";
export { Notifier } from "./notifier.js";
export type { NotifierOptions } from "./notifier-options.js";
export { NotifyError, type NotifyErrorCode } from "./notify-error.js";
/** @internal */
export { Outbox } from "./outbox.js";
export type { PageOptions } from "./paging.js";
/** @internal */
export type { UserPreferences } from "./preferences.js";
