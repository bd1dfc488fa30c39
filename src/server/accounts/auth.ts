import { apiKey } from "@better-auth/api-key";
import { betterAuth } from "better-auth";
import type { Dialect } from "../../store/index.js";
import { newSecret } from "./secrets.js";
import type { Database } from "./tables.js";

export const SESSION_S = 30 * 24 * 3600;
export const TOKEN_PREFIX = "rhw_";

function configured(database: Database, dialect: Dialect) {
  return betterAuth({
    database: { db: database, type: dialect },
    // None of its routes is served and none of its cookies is set, so neither of these is ever used.
    baseURL: "http://localhost",
    secret: newSecret(),
    telemetry: { enabled: false },
    // Its messages can quote a query's values. What fails is thrown as well.
    logger: { disabled: true },
    emailAndPassword: { enabled: true },
    user: { modelName: "rhaiway_users" },
    session: { modelName: "rhaiway_sessions", expiresIn: SESSION_S },
    account: { modelName: "rhaiway_credentials" },
    verification: { modelName: "rhaiway_verifications" },
    // The tables are made by our migrations, and a test holds them to what it expects.
    advanced: { database: { validateSchema: false } },
    plugins: [
      apiKey({
        defaultPrefix: TOKEN_PREFIX,
        defaultKeyLength: 48,
        maximumNameLength: 100,
        startingCharactersConfig: { charactersLength: TOKEN_PREFIX.length + 4 },
        rateLimit: { enabled: false },
        schema: { apikey: { modelName: "rhaiway_tokens" } },
      }),
    ],
  });
}

type Instance = ReturnType<typeof configured>;

/** Better Auth, which keeps users, passwords, sessions and tokens. */
export interface Auth {
  readonly api: Instance["api"];
  readonly context: Awaited<Instance["$context"]>;
}

export async function openAuth(database: Database, dialect: Dialect): Promise<Auth> {
  const { api, $context } = configured(database, dialect);
  return { api, context: await $context };
}
