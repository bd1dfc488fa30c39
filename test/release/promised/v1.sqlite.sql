-- key: the key of the promised databases
-- token: rhw_shBIrutffmeLNMtScygSGDylHUOnWwdOAoeEYxKKsaPcEoBr
PRAGMA foreign_keys = OFF;
CREATE TABLE "rhaiway_schemas" ("name" text primary key, "version" integer not null);
CREATE TABLE "rhaiway_users" ("id" text primary key, "createdAt" text not null, "updatedAt" text not null, "image" text, "email" text not null unique, "name" text not null, "emailVerified" integer not null);
CREATE TABLE "rhaiway_sessions" ("id" text primary key, "createdAt" text not null, "updatedAt" text not null, "ipAddress" text, "userAgent" text, "token" text not null unique, "userId" text not null references "rhaiway_users" ("id") on delete cascade, "expiresAt" text not null);
CREATE TABLE "rhaiway_credentials" ("id" text primary key, "createdAt" text not null, "updatedAt" text not null, "password" text, "scope" text, "idToken" text, "accessToken" text, "refreshToken" text, "accessTokenExpiresAt" text, "refreshTokenExpiresAt" text, "userId" text not null references "rhaiway_users" ("id") on delete cascade, "accountId" text not null, "providerId" text not null);
CREATE TABLE "rhaiway_verifications" ("id" text primary key, "createdAt" text not null, "updatedAt" text not null, "identifier" text not null, "value" text not null, "expiresAt" text not null);
CREATE TABLE "rhaiway_tokens" ("id" text primary key, "createdAt" text not null, "updatedAt" text not null, "name" text, "start" text, "prefix" text, "permissions" text, "metadata" text, "enabled" integer, "expiresAt" text, "lastRequest" text, "requestCount" integer, "remaining" integer, "refillInterval" integer, "refillAmount" integer, "lastRefillAt" text, "rateLimitEnabled" integer, "rateLimitTimeWindow" integer, "rateLimitMax" integer, "key" text not null unique, "referenceId" text not null references "rhaiway_users" ("id") on delete cascade, "configId" text not null);
CREATE TABLE "rhaiway_organisations" ("name" text primary key, "created_by" text not null, "created_at" bigint not null);
CREATE TABLE "rhaiway_members" ("organisation" text not null references "rhaiway_organisations" ("name"), "user_id" text not null references "rhaiway_users" ("id") on delete cascade, "role" text not null, "joined_at" bigint not null, constraint "rhaiway_members_key" primary key ("organisation", "user_id"));
CREATE TABLE "rhaiway_invitations" ("id" text primary key, "digest" text not null unique, "organisation" text not null references "rhaiway_organisations" ("name"), "role" text not null, "email" text, "invited_by" text not null references "rhaiway_users" ("id") on delete cascade, "expires_at" bigint not null);
CREATE TABLE "rhaiway_setup_links" ("digest" text primary key, "expires_at" bigint not null);
CREATE TABLE "rhaiway_records" ("context" text not null, "model" text not null, "id" bigint not null, "revision" bigint not null, "created_at" bigint not null, "updated_at" bigint not null, "data" text not null, constraint "rhaiway_records_key" primary key ("context", "model", "id")) without rowid;
CREATE TABLE "rhaiway_counters" ("context" text not null, "model" text not null, "last_id" bigint not null, constraint "rhaiway_counters_key" primary key ("context", "model")) without rowid;
CREATE TABLE "rhaiway_grants" ("context" text not null, "model" text not null, "caller" text not null, "id" bigint not null, "level" text not null, constraint "rhaiway_grants_key" primary key ("context", "caller", "model", "id")) without rowid;
CREATE TABLE rhaiway_events (seq integer primary key autoincrement, organisation text not null, notification_id text not null,
      type text not null, project text not null, received_at bigint not null, content text not null,
      unique (organisation, notification_id));
CREATE TABLE integrations (id text primary key, organisation text not null, name text not null,
      kind text not null, enabled integer not null, target text not null, settings text not null, identity text,
      created_at bigint not null, checked_at bigint, problem text, paused_until bigint not null default 0,
      bookmark text, leased_to text, leased_until bigint not null default 0,
      unique (organisation, name), unique (organisation, identity));
CREATE TABLE notification_rules (integration_id text not null, event_type text not null,
      enabled integer not null, primary key (integration_id, event_type));
CREATE TABLE rhaiway_integration_projects (integration_id text not null, project text not null,
      primary key (integration_id, project));
CREATE TABLE notification_deliveries (id integer primary key autoincrement, integration_id text not null, event_seq bigint not null,
      status text not null, attempts integer not null, due_at bigint not null, attempted_at bigint,
      http_status integer, error text);
CREATE TABLE rhaiway_notification_threads (integration_id text not null, thread text not null,
      memory text not null, updated_at bigint not null, primary key (integration_id, thread));
CREATE TABLE rhaiway_notification_preferences (user_id text not null, event_type text not null,
      enabled integer not null, primary key (user_id, event_type));
CREATE TABLE rhaiway_forest_tokens (user_id text primary key, settings text not null);
CREATE TABLE rhaiway_slack_states (digest text primary key, expires_at bigint not null);
CREATE TABLE rhaiway_sealing (id integer primary key, salt text not null, proof text not null);
CREATE TABLE "rhaiway_jobs" ("id" text primary key, "holder" text, "deliveries" integer not null, "created_at" bigint not null, "started_at" bigint, "cancelled_at" bigint, "ended_at" bigint, "content" text not null, "outcome" text);
CREATE TABLE "rhaiway_job_holders" ("id" text primary key, "alive_until" bigint not null);
CREATE TABLE "rhaiway_runs" ("number" integer primary key autoincrement, "id" text not null unique, "context" text not null, "caller" text, "name" text not null, "status" text not null, "revision" integer not null, "created_at" bigint not null, "scheduled_for" bigint, "ended_at" bigint, "due_at" bigint, "holder" text, "lease_until" bigint, "error" text);
CREATE TABLE "rhaiway_run_flows" ("run" integer primary key, "inputs" text not null, "flow" text not null);
CREATE TABLE "rhaiway_run_steps" ("run" bigint not null, "position" integer not null, "revision" integer not null, "status" text not null, "attempts" integer not null, "serial" integer not null, "due_at" bigint, "started_at" bigint, "ended_at" bigint, "error" text, "decisions" text, "outputs" text, "prints" text, constraint "rhaiway_run_steps_key" primary key ("run", "position"));
CREATE TABLE "rhaiway_flows" ("context" text not null, "name" text not null, "caller" text, "deployed_at" bigint not null, "timing" text, "next_due_at" bigint, "heading" text not null, "steps" text not null, constraint "rhaiway_flows_key" primary key ("context", "name"));
CREATE TABLE "rhaiway_job_receipts" ("context" text not null, "caller" text not null, "id" text not null, "outcome" text not null, "ended_at" bigint not null, constraint "rhaiway_job_receipts_key" primary key ("context", "caller", "id"));
INSERT INTO "rhaiway_schemas" VALUES ('store', 1);
INSERT INTO "rhaiway_schemas" VALUES ('accounts', 1);
INSERT INTO "rhaiway_schemas" VALUES ('records', 1);
INSERT INTO "rhaiway_schemas" VALUES ('notify', 1);
INSERT INTO "rhaiway_schemas" VALUES ('stored-jobs', 1);
INSERT INTO "rhaiway_schemas" VALUES ('flows', 1);
INSERT INTO "rhaiway_schemas" VALUES ('jobs', 1);
INSERT INTO "rhaiway_users" VALUES ('fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', '2026-12-24T10:08:09.487Z', '2026-12-24T10:08:09.487Z', NULL, 'owner@example.com', 'owner', 0);
INSERT INTO "rhaiway_credentials" VALUES ('6toG5yD9NbZbGT5phH4BEHgEb53WsyEd', '2026-12-24T10:08:09.496Z', '2026-12-24T10:08:09.496Z', 'c451ce4c957ac99fd807f1f326f6e142:740a483fe7a6f201dd816a4ab61ef219e04707eb743ea53af47524e3008a7152d664ddb67e5f4cdd2e7f63a65ee594a4e211bad2248eaf936d8f393522342cbe', NULL, NULL, NULL, NULL, NULL, NULL, 'fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', 'fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', 'credential');
INSERT INTO "rhaiway_tokens" VALUES ('th96VYoTGWr4gmbeEmp1KHqzY5kL5YZD', '2026-12-24T10:08:10.767Z', '2026-12-24T10:08:10.767Z', 'Command line', 'rhw_shBI', 'rhw_', NULL, 'null', 1, NULL, '2026-12-24T10:08:11.545Z', 0, NULL, NULL, NULL, NULL, 0, 86400000, 10, '4PH5kcEEyBJ1TFsPNNvXY8hPYJhq6h8HiMnDhu2YMF4', 'fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', 'default');
INSERT INTO "rhaiway_organisations" VALUES ('acme', 'fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', 1798106889499);
INSERT INTO "rhaiway_members" VALUES ('acme', 'fUaF2Z0PPo2468IJFIvkgdpAXJZifqDU', 'owner', 1798106889501);
INSERT INTO "rhaiway_records" VALUES ('acme', 'task', 1, 100498226790809, 1798106891, 1798106891, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO "rhaiway_records" VALUES ('acme', 'task', 2, 272946107535350, 1798106892, 1798106892, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO "rhaiway_counters" VALUES ('acme', 'task', 2);
INSERT INTO "rhaiway_grants" VALUES ('acme', '', 'auditor', 0, 'read');
INSERT INTO "rhaiway_grants" VALUES ('acme', '', 'owner@example.com', 0, 'write');
INSERT INTO "rhaiway_events" VALUES (1, 'acme', 'test-71b217c9-d17d-4450-87c9-e091a5db3263', 'test', '', 1798106891672, '{"event":"test","timestamp":"2026-12-24T10:08:11.558Z","organisation":"acme","project":"","notification_id":"test-71b217c9-d17d-4450-87c9-e091a5db3263","title":"Test notification from Rhaiway","body":"The integration ''Releases'' works.","release":null}');
INSERT INTO "rhaiway_events" VALUES (2, 'acme', 'build-812', 'release_failed', '', 1798106891712, '{"event":"release_failed","timestamp":"2026-12-24T10:08:11.712Z","organisation":"acme","project":"","notification_id":"build-812","title":"1.4 failed","body":"","release":null}');
INSERT INTO "rhaiway_events" VALUES (3, 'acme', 'fd7b7ed7-6f1e-4ea6-8389-ca0c7708cd90', 'flow_started', 'order', 1798106891817, '{"event":"flow_started","timestamp":"2026-12-24T10:08:11.816Z","organisation":"acme","project":"order","notification_id":"fd7b7ed7-6f1e-4ea6-8389-ca0c7708cd90","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"4c89q8yta8zs4g7z"}}');
INSERT INTO "rhaiway_events" VALUES (4, 'acme', 'f246375d-2d35-49b3-9d7b-823fb1b809e6', 'approval_requested', 'order', 1798106892002, '{"event":"approval_requested","timestamp":"2026-12-24T10:08:11.998Z","organisation":"acme","project":"order","notification_id":"f246375d-2d35-49b3-9d7b-823fb1b809e6","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"4c89q8yta8zs4g7z","step":"check"}}');
INSERT INTO "rhaiway_events" VALUES (5, 'acme', '04f9f793-74d3-426a-9784-2f47233bae81', 'flow_started', 'order', 1798106892051, '{"event":"flow_started","timestamp":"2026-12-24T10:08:12.051Z","organisation":"acme","project":"order","notification_id":"04f9f793-74d3-426a-9784-2f47233bae81","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"vzq76eymk8tsn7nt"}}');
INSERT INTO "rhaiway_events" VALUES (6, 'acme', 'e6047f2e-9c7f-4336-ae84-98c44c18fa43', 'approval_requested', 'order', 1798106892063, '{"event":"approval_requested","timestamp":"2026-12-24T10:08:12.063Z","organisation":"acme","project":"order","notification_id":"e6047f2e-9c7f-4336-ae84-98c44c18fa43","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"vzq76eymk8tsn7nt","step":"check"}}');
INSERT INTO "rhaiway_events" VALUES (7, 'acme', '88b9ee6f-26b4-49d4-8e50-a032c2821b43', 'flow_succeeded', 'order', 1798106892145, '{"event":"flow_succeeded","timestamp":"2026-12-24T10:08:12.145Z","organisation":"acme","project":"order","notification_id":"88b9ee6f-26b4-49d4-8e50-a032c2821b43","title":"Flow order succeeded","body":"","release":null,"flow":{"name":"order","run_id":"4c89q8yta8zs4g7z"}}');
INSERT INTO "integrations" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'acme', 'Releases', 'webhook', 1, 'http://127.0.0.1:32871', 'v1.DOdrmlSOrMP2YK4C2J1qixNHkYbbfRGHZe2KsNiDG2yVavNMv0-fGty7L9ikzNgPwsqbac1v5tDHlSNMY3cr_nXOiaRp_eSn4QnE0-_X2EYcpPgoC4-YaWp2S1jfxrC0FbAdKOxljFqul3KUV5NJmH15tojS1OKQ', NULL, 1798106891553, 1798106892163, NULL, 0, NULL, NULL, 0);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'flow_started', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'flow_succeeded', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'flow_failed', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'approval_requested', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'release_annotated', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'release_started', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'release_succeeded', 1);
INSERT INTO "notification_rules" VALUES ('396afad7-e973-4875-a870-3ee445b99b83', 'release_failed', 1);
INSERT INTO "notification_deliveries" VALUES (1, '396afad7-e973-4875-a870-3ee445b99b83', 1, 'delivered', 1, 1798106891672, 1798106891672, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (2, '396afad7-e973-4875-a870-3ee445b99b83', 2, 'delivered', 1, 1798106891748, 1798106891748, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (3, '396afad7-e973-4875-a870-3ee445b99b83', 3, 'delivered', 1, 1798106891868, 1798106891868, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (4, '396afad7-e973-4875-a870-3ee445b99b83', 4, 'delivered', 1, 1798106892025, 1798106892025, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (5, '396afad7-e973-4875-a870-3ee445b99b83', 5, 'delivered', 1, 1798106892072, 1798106892072, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (6, '396afad7-e973-4875-a870-3ee445b99b83', 6, 'delivered', 1, 1798106892076, 1798106892076, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (7, '396afad7-e973-4875-a870-3ee445b99b83', 7, 'delivered', 1, 1798106892163, 1798106892163, 200, NULL);
INSERT INTO "rhaiway_sealing" VALUES (1, 'c01ec4506e20a65e988c9ecced89d1ea', 'v1.A6DcLCnXw1QCgYYm9Hp0CxYhodEOP3RHAXGNVCfP5nI');
INSERT INTO "rhaiway_jobs" VALUES ('acme/sum', NULL, 1, 1798106891722, NULL, NULL, 1798106891738, '{"id":"acme/sum","script":"40 + 2","contextId":"acme","callerId":"owner@example.com","workerId":"acme","createdAt":1798106891722,"mayHaveRun":true}', '{"status":"completed","output":"42","error":null,"value":42,"prints":[]}');
INSERT INTO "rhaiway_runs" VALUES (1, '4c89q8yta8zs4g7z', 'acme', 'owner@example.com', 'order', 'completed', 6, 1798106891815, NULL, 1798106892144, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_runs" VALUES (2, 'vzq76eymk8tsn7nt', 'acme', 'owner@example.com', 'order', 'waiting', 3, 1798106892050, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_run_flows" VALUES (1, '{"count":2}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO "rhaiway_run_flows" VALUES (2, '{"count":4}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO "rhaiway_run_steps" VALUES (1, 0, 3, 'completed', 1, 1, NULL, 1798106891825, 1798106891997, NULL, NULL, '{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO "rhaiway_run_steps" VALUES (1, 1, 4, 'completed', 1, 1, NULL, 1798106891997, 1798106892126, NULL, '[{"verdict":"approve","by":"owner@example.com","at":"2026-12-24T10:08:12.126Z","comment":"Fine","key":null,"signature":null}]', '{"note":"by air"}', NULL);
INSERT INTO "rhaiway_run_steps" VALUES (2, 0, 3, 'completed', 1, 1, NULL, 1798106892053, 1798106892063, NULL, NULL, '{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO "rhaiway_run_steps" VALUES (2, 1, 3, 'waiting', 1, 0, NULL, 1798106892063, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_run_steps" VALUES (1, 2, 6, 'completed', 1, 1, NULL, 1798106892130, 1798106892144, NULL, NULL, '{"result":"5.0 4611686018427387904 by air"}', NULL);
INSERT INTO "rhaiway_flows" VALUES ('acme', 'order', 'owner@example.com', 1798106891792, '{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"}', 1835391600000, '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}}}', '[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]');
INSERT INTO "rhaiway_job_receipts" VALUES ('acme', 'owner@example.com', '4c89q8yta8zs4g7z.price.0', '{"status":"completed","output":"#{\"task\": 1, \"total\": 5.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798106891988);
INSERT INTO "rhaiway_job_receipts" VALUES ('acme', 'owner@example.com', 'vzq76eymk8tsn7nt.price.0', '{"status":"completed","output":"#{\"task\": 2, \"total\": 10.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798106892060);
CREATE INDEX "rhaiway_sessions_user" on "rhaiway_sessions" ("userId");
CREATE INDEX "rhaiway_credentials_user" on "rhaiway_credentials" ("userId");
CREATE INDEX "rhaiway_tokens_user" on "rhaiway_tokens" ("referenceId");
CREATE INDEX "rhaiway_members_user" on "rhaiway_members" ("user_id");
CREATE INDEX rhaiway_events_by_type on rhaiway_events (organisation, type, received_at, seq);
CREATE INDEX rhaiway_events_by_project on rhaiway_events (organisation, project, type, received_at, seq);
CREATE INDEX rhaiway_events_by_age on rhaiway_events (received_at);
CREATE INDEX rhaiway_deliveries_due on notification_deliveries (integration_id, due_at, id) where status = 'pending';
CREATE INDEX rhaiway_deliveries_log on notification_deliveries (integration_id, id);
CREATE INDEX rhaiway_deliveries_by_event on notification_deliveries (event_seq);
CREATE INDEX "rhaiway_jobs_state" on "rhaiway_jobs" ("ended_at", "holder", "cancelled_at");
CREATE INDEX rhaiway_runs_of_context on rhaiway_runs (context, number);
CREATE INDEX rhaiway_runs_of_flow on rhaiway_runs (context, name, number);
CREATE INDEX rhaiway_runs_active on rhaiway_runs (context, number) where ended_at is null;
CREATE INDEX rhaiway_runs_due on rhaiway_runs (due_at) where due_at is not null;
CREATE UNIQUE INDEX rhaiway_runs_scheduled on rhaiway_runs (context, name) where scheduled_for is not null and ended_at is null;
CREATE INDEX rhaiway_flows_due on rhaiway_flows (next_due_at) where next_due_at is not null;
CREATE INDEX "rhaiway_job_receipts_age" on "rhaiway_job_receipts" ("ended_at");
