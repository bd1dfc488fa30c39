-- key: the key of the promised databases
-- token: rhw_OfcvBNwJOilNagbbLuYlnNMHqJRFGmclhmispVepnHyfSuqC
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
INSERT INTO "rhaiway_schemas" VALUES ('accounts', 2);
INSERT INTO "rhaiway_schemas" VALUES ('records', 1);
INSERT INTO "rhaiway_schemas" VALUES ('notify', 1);
INSERT INTO "rhaiway_schemas" VALUES ('stored-jobs', 1);
INSERT INTO "rhaiway_schemas" VALUES ('flows', 1);
INSERT INTO "rhaiway_schemas" VALUES ('jobs', 1);
INSERT INTO "rhaiway_users" VALUES ('HQ2q260LxOa1iXnL5NH471mc6PJNur7M', '2026-12-24T09:17:43.610Z', '2026-12-24T09:17:43.610Z', NULL, 'owner@example.com', 'owner', 0);
INSERT INTO "rhaiway_credentials" VALUES ('YsII1NJAIoXYRLNigCkquCHNs1w8Y3B0', '2026-12-24T09:17:43.632Z', '2026-12-24T09:17:43.632Z', 'ecacf902a283503c69f91c9a3e0afe05:1cf19aeb47dbcfb22bf7e09fa4faf693dfcc2ffb0c14ec89f9de2f7d648ac59ac6212579ee1ea1d5da2890ff43a3647304a346095b771d27447ca00748599a4b', NULL, NULL, NULL, NULL, NULL, NULL, 'HQ2q260LxOa1iXnL5NH471mc6PJNur7M', 'HQ2q260LxOa1iXnL5NH471mc6PJNur7M', 'credential');
INSERT INTO "rhaiway_tokens" VALUES ('OpKQvOpIcwChJ3mTLcE9VbT5daRMp6ox', '2026-12-24T09:17:46.184Z', '2026-12-24T09:17:46.184Z', 'Command line', 'rhw_Ofcv', 'rhw_', NULL, 'null', 1, NULL, '2026-12-24T09:17:48.042Z', 0, NULL, NULL, NULL, NULL, 0, 86400000, 10, 'uxWHQLrIeGnA7v5WrfvwUauScrx-qQJi7NsDCtAUQLw', 'HQ2q260LxOa1iXnL5NH471mc6PJNur7M', 'default');
INSERT INTO "rhaiway_organisations" VALUES ('acme', 'HQ2q260LxOa1iXnL5NH471mc6PJNur7M', 1798103863647);
INSERT INTO "rhaiway_members" VALUES ('acme', 'HQ2q260LxOa1iXnL5NH471mc6PJNur7M', 'owner', 1798103863649);
INSERT INTO "rhaiway_records" VALUES ('acme', 'task', 1, 10270758437536, 1798103869, 1798103869, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO "rhaiway_records" VALUES ('acme', 'task', 2, 24809205235782, 1798103869, 1798103869, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO "rhaiway_counters" VALUES ('acme', 'task', 2);
INSERT INTO "rhaiway_grants" VALUES ('acme', '', 'auditor', 0, 'read');
INSERT INTO "rhaiway_grants" VALUES ('acme', '', 'owner@example.com', 0, 'write');
INSERT INTO "rhaiway_events" VALUES (1, 'acme', 'test-b703fced-c523-4d9a-bfb7-c750db785e10', 'test', '', 1798103868334, '{"event":"test","timestamp":"2026-12-24T09:17:48.068Z","organisation":"acme","project":"","notification_id":"test-b703fced-c523-4d9a-bfb7-c750db785e10","title":"Test notification from Rhaiway","body":"The integration ''Releases'' works.","release":null}');
INSERT INTO "rhaiway_events" VALUES (2, 'acme', 'build-812', 'release_failed', '', 1798103868512, '{"event":"release_failed","timestamp":"2026-12-24T09:17:48.512Z","organisation":"acme","project":"","notification_id":"build-812","title":"1.4 failed","body":"","release":null}');
INSERT INTO "rhaiway_events" VALUES (3, 'acme', '4b4c33fc-bbf6-49d2-b6db-67f99a5426a9', 'flow_started', 'order', 1798103869581, '{"event":"flow_started","timestamp":"2026-12-24T09:17:49.581Z","organisation":"acme","project":"order","notification_id":"4b4c33fc-bbf6-49d2-b6db-67f99a5426a9","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"hzkm2xstz5ndcq0s"}}');
INSERT INTO "rhaiway_events" VALUES (4, 'acme', 'fe5a5a73-1e48-4231-a837-9aa30dacdeca', 'approval_requested', 'order', 1798103869840, '{"event":"approval_requested","timestamp":"2026-12-24T09:17:49.840Z","organisation":"acme","project":"order","notification_id":"fe5a5a73-1e48-4231-a837-9aa30dacdeca","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"hzkm2xstz5ndcq0s","step":"check"}}');
INSERT INTO "rhaiway_events" VALUES (5, 'acme', 'ea218001-c21e-4a66-acbf-c3d0b776439a', 'flow_started', 'order', 1798103869886, '{"event":"flow_started","timestamp":"2026-12-24T09:17:49.885Z","organisation":"acme","project":"order","notification_id":"ea218001-c21e-4a66-acbf-c3d0b776439a","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"369f0ytphrw9p6vr"}}');
INSERT INTO "rhaiway_events" VALUES (6, 'acme', '700d0a4f-a16d-42e6-9fc5-ba15b5fafcac', 'approval_requested', 'order', 1798103869925, '{"event":"approval_requested","timestamp":"2026-12-24T09:17:49.925Z","organisation":"acme","project":"order","notification_id":"700d0a4f-a16d-42e6-9fc5-ba15b5fafcac","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"369f0ytphrw9p6vr","step":"check"}}');
INSERT INTO "rhaiway_events" VALUES (7, 'acme', '0e5578df-d4ec-444d-806c-f9c5549ab836', 'flow_succeeded', 'order', 1798103870026, '{"event":"flow_succeeded","timestamp":"2026-12-24T09:17:50.026Z","organisation":"acme","project":"order","notification_id":"0e5578df-d4ec-444d-806c-f9c5549ab836","title":"Flow order succeeded","body":"","release":null,"flow":{"name":"order","run_id":"hzkm2xstz5ndcq0s"}}');
INSERT INTO "integrations" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'acme', 'Releases', 'webhook', 1, 'http://127.0.0.1:41027', 'v1.QarUqD89fnRSYl-GSNLEVUKAzauPCFpumQ-3zlbJIg5-S-ZBPMBPxicfrxUe7Vt9eK_JaRo4hZuTPidMWET2iU1uHwz44wM-x0F4BoVVCKJGCKqVRyAlAsCWDZExwLJamVgi46jI9PpKSwSOFaKkXAEDzv2yRrij', NULL, 1798103868059, 1798103870043, NULL, 0, NULL, NULL, 0);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'flow_started', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'flow_succeeded', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'flow_failed', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'approval_requested', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'release_annotated', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'release_started', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'release_succeeded', 1);
INSERT INTO "notification_rules" VALUES ('ca40404e-55bb-4aa9-ae32-a4c394227e91', 'release_failed', 1);
INSERT INTO "notification_deliveries" VALUES (1, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 1, 'delivered', 1, 1798103868334, 1798103868334, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (2, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 2, 'delivered', 1, 1798103868974, 1798103868974, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (3, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 3, 'delivered', 1, 1798103869680, 1798103869680, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (4, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 4, 'delivered', 1, 1798103869951, 1798103869951, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (5, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 5, 'delivered', 1, 1798103869951, 1798103869951, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (6, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 6, 'delivered', 1, 1798103870036, 1798103870036, 200, NULL);
INSERT INTO "notification_deliveries" VALUES (7, 'ca40404e-55bb-4aa9-ae32-a4c394227e91', 7, 'delivered', 1, 1798103870043, 1798103870043, 200, NULL);
INSERT INTO "rhaiway_sealing" VALUES (1, '8aff6788ee32d1030966bbc3d3177c6b', 'v1.l8sLZJ4hgiM-DkX6WG4G1th_Ptrq014asygjbNHmIs0');
INSERT INTO "rhaiway_jobs" VALUES ('acme/sum', NULL, 1, 1798103868727, 1798103868975, NULL, 1798103869020, '{"id":"acme/sum","script":"40 + 2","contextId":"acme","callerId":"owner@example.com","workerId":"acme","createdAt":1798103868727,"mayHaveRun":true}', '{"status":"completed","output":"42","error":null,"value":42,"prints":[]}');
INSERT INTO "rhaiway_runs" VALUES (1, 'hzkm2xstz5ndcq0s', 'acme', 'owner@example.com', 'order', 'completed', 6, 1798103869580, NULL, 1798103870024, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_runs" VALUES (2, '369f0ytphrw9p6vr', 'acme', 'owner@example.com', 'order', 'waiting', 3, 1798103869885, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_run_flows" VALUES (1, '{"count":2}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO "rhaiway_run_flows" VALUES (2, '{"count":4}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO "rhaiway_run_steps" VALUES (1, 0, 3, 'completed', 1, 1, NULL, 1798103869612, 1798103869839, NULL, NULL, '{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO "rhaiway_run_steps" VALUES (1, 1, 4, 'completed', 1, 1, NULL, 1798103869839, 1798103869953, NULL, '[{"verdict":"approve","by":"owner@example.com","at":"2026-12-24T09:17:49.953Z","comment":"Fine","key":null,"signature":null}]', '{"note":"by air"}', NULL);
INSERT INTO "rhaiway_run_steps" VALUES (2, 0, 3, 'completed', 1, 1, NULL, 1798103869896, 1798103869924, NULL, NULL, '{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO "rhaiway_run_steps" VALUES (2, 1, 3, 'waiting', 1, 0, NULL, 1798103869924, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "rhaiway_run_steps" VALUES (1, 2, 6, 'completed', 1, 1, NULL, 1798103869961, 1798103870024, NULL, NULL, '{"result":"5.0 4611686018427387904 by air"}', NULL);
INSERT INTO "rhaiway_flows" VALUES ('acme', 'order', 'owner@example.com', 1798103869540, '{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"}', 1835391600000, '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}}}', '[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]');
INSERT INTO "rhaiway_job_receipts" VALUES ('acme', 'owner@example.com', 'hzkm2xstz5ndcq0s.price.0', '{"status":"completed","output":"#{\"task\": 1, \"total\": 5.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798103869819);
INSERT INTO "rhaiway_job_receipts" VALUES ('acme', 'owner@example.com', '369f0ytphrw9p6vr.price.0', '{"status":"completed","output":"#{\"task\": 2, \"total\": 10.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798103869911);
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
