import { type ColumnDefinitionBuilder, type ColumnType, type Kysely, sql } from "kysely";
import type { Dialect, Schema } from "../../store/index.js";
import type { Role } from "./rules.js";

/** Better Auth's times are text on SQLite. */
type Time = ColumnType<Date | string, string, string>;

/** Of Better Auth's tables, only the columns that we query ourselves. Ours hold times in milliseconds. */
export interface Tables {
  rhaiway_users: { id: string; email: string; name: string };
  rhaiway_sessions: { expiresAt: Time };
  rhaiway_tokens: {
    id: string;
    referenceId: string;
    key: string;
    name: string;
    start: string;
    createdAt: Time;
    lastRequest: Time | null;
  };
  rhaiway_organisations: { name: string; created_by: string; created_at: number };
  rhaiway_members: { organisation: string; user_id: string; role: Role; joined_at: number };
  rhaiway_invitations: {
    id: string;
    digest: string;
    organisation: string;
    role: Role;
    email: string | null;
    invited_by: string;
    expires_at: number;
  };
  rhaiway_setup_links: { digest: string; expires_at: number };
}

/** The tables, or a transaction on them. */
export type Database = Kysely<Tables>;

type Column = (column: ColumnDefinitionBuilder) => ColumnDefinitionBuilder;
const required: Column = (column) => column.notNull();
const unique: Column = (column) => column.notNull().unique();
const key: Column = (column) => column.primaryKey();
const ofUser: Column = (column) => column.notNull().references("rhaiway_users.id").onDelete("cascade");
const ofOrganisation: Column = (column) => column.notNull().references("rhaiway_organisations.name");

async function createAuthTables({ schema }: Kysely<unknown>, dialect: Dialect): Promise<void> {
  const time = dialect === "postgres" ? sql`timestamptz` : sql`text`;
  const flag = dialect === "postgres" ? sql`boolean` : sql`integer`;
  const table = (name: string, optional: Readonly<Record<string, typeof time>>) =>
    Object.entries(optional).reduce(
      (builder, [column, type]) => builder.addColumn(column, type),
      schema
        .createTable(name)
        .addColumn("id", "text", key)
        .addColumn("createdAt", time, required)
        .addColumn("updatedAt", time, required),
    );
  const [text, count] = [sql`text`, sql`integer`];
  await table("rhaiway_users", { image: text })
    .addColumn("email", "text", unique)
    .addColumn("name", "text", required)
    .addColumn("emailVerified", flag, required)
    .execute();
  await table("rhaiway_sessions", { ipAddress: text, userAgent: text })
    .addColumn("token", "text", unique)
    .addColumn("userId", "text", ofUser)
    .addColumn("expiresAt", time, required)
    .execute();
  await table("rhaiway_credentials", {
    ...{ password: text, scope: text, idToken: text, accessToken: text, refreshToken: text },
    ...{ accessTokenExpiresAt: time, refreshTokenExpiresAt: time },
  })
    .addColumn("userId", "text", ofUser)
    .addColumn("accountId", "text", required)
    .addColumn("providerId", "text", required)
    .execute();
  await table("rhaiway_verifications", {})
    .addColumn("identifier", "text", required)
    .addColumn("value", "text", required)
    .addColumn("expiresAt", time, required)
    .execute();
  await table("rhaiway_tokens", {
    ...{ name: text, start: text, prefix: text, permissions: text, metadata: text },
    ...{ enabled: flag, expiresAt: time, lastRequest: time, requestCount: count, remaining: count },
    ...{ refillInterval: count, refillAmount: count, lastRefillAt: time },
    ...{ rateLimitEnabled: flag, rateLimitTimeWindow: count, rateLimitMax: count },
  })
    .addColumn("key", "text", unique)
    .addColumn("referenceId", "text", ofUser)
    .addColumn("configId", "text", required)
    .execute();
  const owners = { rhaiway_sessions: "userId", rhaiway_credentials: "userId", rhaiway_tokens: "referenceId" };
  for (const [name, column] of Object.entries(owners))
    await schema.createIndex(`${name}_user`).on(name).column(column).execute();
}

async function createOrganisationTables({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable("rhaiway_organisations")
    .addColumn("name", "text", key)
    .addColumn("created_by", "text", required)
    .addColumn("created_at", "bigint", required)
    .execute();
  await schema
    .createTable("rhaiway_members")
    .addColumn("organisation", "text", ofOrganisation)
    .addColumn("user_id", "text", ofUser)
    .addColumn("role", "text", required)
    .addColumn("joined_at", "bigint", required)
    .addPrimaryKeyConstraint("rhaiway_members_key", ["organisation", "user_id"])
    .execute();
  await schema.createIndex("rhaiway_members_user").on("rhaiway_members").column("user_id").execute();
  await schema
    .createTable("rhaiway_invitations")
    .addColumn("id", "text", key)
    .addColumn("digest", "text", unique)
    .addColumn("organisation", "text", ofOrganisation)
    .addColumn("role", "text", required)
    .addColumn("email", "text")
    .addColumn("invited_by", "text", ofUser)
    .addColumn("expires_at", "bigint", required)
    .execute();
  await schema
    .createTable("rhaiway_setup_links")
    .addColumn("digest", "text", key)
    .addColumn("expires_at", "bigint", required)
    .execute();
}

async function createTables(database: Kysely<unknown>, dialect: Dialect): Promise<void> {
  await createAuthTables(database, dialect);
  await createOrganisationTables(database);
}

export const ACCOUNTS: Schema = { name: "accounts", migrations: [createTables] };
