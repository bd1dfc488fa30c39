import { type Generated, type Kysely, sql } from "kysely";
import type { Dialect, Schema } from "../store/index.js";
import type { EventType } from "./event.js";

export type IntegrationKind = "webhook" | "slack" | "forest";
export type DeliveryStatus = "pending" | "delivered" | "failed";

/** SQLite has no booleans. */
export type Flag = 0 | 1;

/**
 * Times are milliseconds since 1970. There are no foreign keys: deleting an integration must not fail the
 * transaction of a flow that is publishing to it.
 */
export interface Tables {
  rhaiway_events: {
    seq: Generated<number>;
    organisation: string;
    notification_id: string;
    /** A test is kept for the log of deliveries, and is no part of the history. */
    type: EventType | "test";
    project: string;
    /** Its place in the history. */
    received_at: number;
    /** The `NotificationEvent`, in JSON. */
    content: string;
  };
  integrations: {
    id: string;
    organisation: string;
    name: string;
    kind: IntegrationKind;
    enabled: Flag;
    /** What a page may show of where it leads. */
    target: string;
    /** Sealed JSON. */
    settings: string;
    /** What an organisation may connect only once, such as a Slack channel. */
    identity: string | null;
    created_at: number;
    /** When it last worked or failed, and why it failed. */
    checked_at: number | null;
    problem: string | null;
    /** Nothing is sent before this time. */
    paused_until: Generated<number>;
    /** Forest: how far the last finished catch-up came, in JSON. */
    bookmark: string | null;
    /** The server that works for it, until the lease ends. */
    leased_to: string | null;
    leased_until: Generated<number>;
  };
  /** An event type without a row is on, so that a new type needs no migration. */
  notification_rules: { integration_id: string; event_type: EventType; enabled: Flag };
  /** An integration without a row takes every project. */
  rhaiway_integration_projects: { integration_id: string; project: string };
  notification_deliveries: {
    id: Generated<number>;
    integration_id: string;
    event_seq: number;
    status: DeliveryStatus;
    attempts: number;
    due_at: number;
    attempted_at: number | null;
    http_status: number | null;
    error: string | null;
  };
  /** What a channel remembers of a release or run, such as the Slack message to edit. */
  rhaiway_notification_threads: {
    integration_id: string;
    thread: string;
    memory: string;
    updated_at: number;
  };
  rhaiway_notification_preferences: { user_id: string; event_type: EventType; enabled: Flag };
  rhaiway_forest_tokens: { user_id: string; settings: string };
  rhaiway_slack_states: { digest: string; expires_at: number };
  /** One sealed text, by which a wrong key is known at the start. */
  rhaiway_sealing: { id: 1; salt: string; proof: string };
}

export type Database = Kysely<Tables>;

function firstTables(dialect: Dialect): string[] {
  const serial =
    dialect === "sqlite"
      ? "integer primary key autoincrement"
      : "bigint generated always as identity primary key";
  return [
    `create table rhaiway_events (seq ${serial}, organisation text not null, notification_id text not null,
      type text not null, project text not null, received_at bigint not null, content text not null,
      unique (organisation, notification_id))`,
    "create index rhaiway_events_by_type on rhaiway_events (organisation, type, received_at, seq)",
    "create index rhaiway_events_by_project on rhaiway_events (organisation, project, type, received_at, seq)",
    "create index rhaiway_events_by_age on rhaiway_events (received_at)",
    `create table integrations (id text primary key, organisation text not null, name text not null,
      kind text not null, enabled integer not null, target text not null, settings text not null, identity text,
      created_at bigint not null, checked_at bigint, problem text, paused_until bigint not null default 0,
      bookmark text, leased_to text, leased_until bigint not null default 0,
      unique (organisation, name), unique (organisation, identity))`,
    `create table notification_rules (integration_id text not null, event_type text not null,
      enabled integer not null, primary key (integration_id, event_type))`,
    `create table rhaiway_integration_projects (integration_id text not null, project text not null,
      primary key (integration_id, project))`,
    `create table notification_deliveries (id ${serial}, integration_id text not null, event_seq bigint not null,
      status text not null, attempts integer not null, due_at bigint not null, attempted_at bigint,
      http_status integer, error text)`,
    "create index rhaiway_deliveries_due on notification_deliveries (integration_id, due_at, id) where status = 'pending'",
    "create index rhaiway_deliveries_log on notification_deliveries (integration_id, id)",
    "create index rhaiway_deliveries_by_event on notification_deliveries (event_seq)",
    `create table rhaiway_notification_threads (integration_id text not null, thread text not null,
      memory text not null, updated_at bigint not null, primary key (integration_id, thread))`,
    `create table rhaiway_notification_preferences (user_id text not null, event_type text not null,
      enabled integer not null, primary key (user_id, event_type))`,
    "create table rhaiway_forest_tokens (user_id text primary key, settings text not null)",
    "create table rhaiway_slack_states (digest text primary key, expires_at bigint not null)",
    "create table rhaiway_sealing (id integer primary key, salt text not null, proof text not null)",
  ];
}

/** @internal */
export const NOTIFY_SCHEMA: Schema = {
  name: "notify",
  migrations: [
    async (database, dialect) => {
      for (const statement of firstTables(dialect)) await sql.raw(statement).execute(database);
    },
  ],
};
