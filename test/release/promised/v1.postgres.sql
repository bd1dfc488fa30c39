-- key: the key of the promised databases
-- token: rhw_UKGoNEKLzKBestxBuoDHvgBAiGciRNHfMOvJPJgOEAaCvgIm
SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.integrations (
    id text NOT NULL,
    organisation text NOT NULL,
    name text NOT NULL,
    kind text NOT NULL,
    enabled integer NOT NULL,
    target text NOT NULL,
    settings text NOT NULL,
    identity text,
    created_at bigint NOT NULL,
    checked_at bigint,
    problem text,
    paused_until bigint DEFAULT 0 NOT NULL,
    bookmark text,
    leased_to text,
    leased_until bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.notification_deliveries (
    id bigint NOT NULL,
    integration_id text NOT NULL,
    event_seq bigint NOT NULL,
    status text NOT NULL,
    attempts integer NOT NULL,
    due_at bigint NOT NULL,
    attempted_at bigint,
    http_status integer,
    error text
);
ALTER TABLE public.notification_deliveries ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.notification_deliveries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.notification_rules (
    integration_id text NOT NULL,
    event_type text NOT NULL,
    enabled integer NOT NULL
);
CREATE TABLE public.rhaiway_counters (
    context text NOT NULL COLLATE pg_catalog."C",
    model text NOT NULL COLLATE pg_catalog."C",
    last_id bigint NOT NULL
);
CREATE TABLE public.rhaiway_credentials (
    id text NOT NULL,
    "createdAt" timestamp with time zone NOT NULL,
    "updatedAt" timestamp with time zone NOT NULL,
    password text,
    scope text,
    "idToken" text,
    "accessToken" text,
    "refreshToken" text,
    "accessTokenExpiresAt" timestamp with time zone,
    "refreshTokenExpiresAt" timestamp with time zone,
    "userId" text NOT NULL,
    "accountId" text NOT NULL,
    "providerId" text NOT NULL
);
CREATE TABLE public.rhaiway_events (
    seq bigint NOT NULL,
    organisation text NOT NULL,
    notification_id text NOT NULL,
    type text NOT NULL,
    project text NOT NULL,
    received_at bigint NOT NULL,
    content text NOT NULL
);
ALTER TABLE public.rhaiway_events ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.rhaiway_events_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rhaiway_flows (
    context text NOT NULL,
    name text NOT NULL,
    caller text,
    deployed_at bigint NOT NULL,
    timing text,
    next_due_at bigint,
    heading text NOT NULL,
    steps text NOT NULL
);
CREATE TABLE public.rhaiway_forest_tokens (
    user_id text NOT NULL,
    settings text NOT NULL
);
CREATE TABLE public.rhaiway_grants (
    context text NOT NULL COLLATE pg_catalog."C",
    model text NOT NULL COLLATE pg_catalog."C",
    caller text NOT NULL COLLATE pg_catalog."C",
    id bigint NOT NULL,
    level text NOT NULL
);
CREATE TABLE public.rhaiway_integration_projects (
    integration_id text NOT NULL,
    project text NOT NULL
);
CREATE TABLE public.rhaiway_invitations (
    id text NOT NULL,
    digest text NOT NULL,
    organisation text NOT NULL,
    role text NOT NULL,
    email text,
    invited_by text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_job_holders (
    id text NOT NULL,
    alive_until bigint NOT NULL
);
CREATE TABLE public.rhaiway_job_receipts (
    context text NOT NULL,
    caller text NOT NULL,
    id text NOT NULL,
    outcome text NOT NULL,
    ended_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_jobs (
    id text NOT NULL,
    holder text,
    deliveries integer NOT NULL,
    created_at bigint NOT NULL,
    started_at bigint,
    cancelled_at bigint,
    ended_at bigint,
    content text NOT NULL,
    outcome text
);
CREATE TABLE public.rhaiway_members (
    organisation text NOT NULL,
    user_id text NOT NULL,
    role text NOT NULL,
    joined_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_notification_preferences (
    user_id text NOT NULL,
    event_type text NOT NULL,
    enabled integer NOT NULL
);
CREATE TABLE public.rhaiway_notification_threads (
    integration_id text NOT NULL,
    thread text NOT NULL,
    memory text NOT NULL,
    updated_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_organisations (
    name text NOT NULL,
    created_by text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_records (
    context text NOT NULL COLLATE pg_catalog."C",
    model text NOT NULL COLLATE pg_catalog."C",
    id bigint NOT NULL,
    revision bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    data text NOT NULL
);
CREATE TABLE public.rhaiway_run_flows (
    run bigint NOT NULL,
    inputs text NOT NULL,
    flow text NOT NULL
);
CREATE TABLE public.rhaiway_run_steps (
    run bigint NOT NULL,
    "position" integer NOT NULL,
    revision integer NOT NULL,
    status text NOT NULL,
    attempts integer NOT NULL,
    serial integer NOT NULL,
    due_at bigint,
    started_at bigint,
    ended_at bigint,
    error text,
    decisions text,
    outputs text,
    prints text
);
CREATE TABLE public.rhaiway_runs (
    number bigint NOT NULL,
    id text NOT NULL,
    context text NOT NULL,
    caller text,
    name text NOT NULL,
    status text NOT NULL,
    revision integer NOT NULL,
    created_at bigint NOT NULL,
    scheduled_for bigint,
    ended_at bigint,
    due_at bigint,
    holder text,
    lease_until bigint,
    error text
);
CREATE SEQUENCE public.rhaiway_runs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.rhaiway_runs_number_seq OWNED BY public.rhaiway_runs.number;
CREATE TABLE public.rhaiway_schemas (
    name text NOT NULL,
    version integer NOT NULL
);
CREATE TABLE public.rhaiway_sealing (
    id integer NOT NULL,
    salt text NOT NULL,
    proof text NOT NULL
);
CREATE TABLE public.rhaiway_sessions (
    id text NOT NULL,
    "createdAt" timestamp with time zone NOT NULL,
    "updatedAt" timestamp with time zone NOT NULL,
    "ipAddress" text,
    "userAgent" text,
    token text NOT NULL,
    "userId" text NOT NULL,
    "expiresAt" timestamp with time zone NOT NULL
);
CREATE TABLE public.rhaiway_setup_links (
    digest text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_slack_states (
    digest text NOT NULL,
    expires_at bigint NOT NULL
);
CREATE TABLE public.rhaiway_tokens (
    id text NOT NULL,
    "createdAt" timestamp with time zone NOT NULL,
    "updatedAt" timestamp with time zone NOT NULL,
    name text,
    start text,
    prefix text,
    permissions text,
    metadata text,
    enabled boolean,
    "expiresAt" timestamp with time zone,
    "lastRequest" timestamp with time zone,
    "requestCount" integer,
    remaining integer,
    "refillInterval" integer,
    "refillAmount" integer,
    "lastRefillAt" timestamp with time zone,
    "rateLimitEnabled" boolean,
    "rateLimitTimeWindow" integer,
    "rateLimitMax" integer,
    key text NOT NULL,
    "referenceId" text NOT NULL,
    "configId" text NOT NULL
);
CREATE TABLE public.rhaiway_users (
    id text NOT NULL,
    "createdAt" timestamp with time zone NOT NULL,
    "updatedAt" timestamp with time zone NOT NULL,
    image text,
    email text NOT NULL,
    name text NOT NULL,
    "emailVerified" boolean NOT NULL
);
CREATE TABLE public.rhaiway_verifications (
    id text NOT NULL,
    "createdAt" timestamp with time zone NOT NULL,
    "updatedAt" timestamp with time zone NOT NULL,
    identifier text NOT NULL,
    value text NOT NULL,
    "expiresAt" timestamp with time zone NOT NULL
);
ALTER TABLE ONLY public.rhaiway_runs ALTER COLUMN number SET DEFAULT nextval('public.rhaiway_runs_number_seq'::regclass);
INSERT INTO public.integrations VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'acme', 'Releases', 'webhook', 1, 'http://127.0.0.1:40699', 'v1.CHAYJanzEGOpTjL-Gf2Ycwy9S-ZCyyZ8Vy8Xj-fDNh8MSMzc32eCEIvwwCyi1NgTi2yMoBwVOt3hepjF5q7RMLWx_-D-3YG5SUH5V2fIOVMTI1dy8GBhY10xHGF8KJTh7Whl9RnqNe1pWylcxIX5Nwsp06dg-OHv', NULL, 1798106897163, 1798106897977, NULL, 0, NULL, NULL, 0);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (1, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 1, 'delivered', 1, 1798106897268, 1798106897268, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (2, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 2, 'delivered', 1, 1798106897425, 1798106897425, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (3, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 3, 'delivered', 1, 1798106897589, 1798106897589, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (4, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 4, 'delivered', 1, 1798106897796, 1798106897796, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (5, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 5, 'delivered', 1, 1798106897842, 1798106897842, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (6, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 6, 'delivered', 1, 1798106897877, 1798106897877, 200, NULL);
INSERT INTO public.notification_deliveries OVERRIDING SYSTEM VALUE VALUES (7, '207ca916-e8d1-48e2-8c82-90dbb36292cc', 7, 'delivered', 1, 1798106897977, 1798106897977, 200, NULL);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'flow_started', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'flow_succeeded', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'flow_failed', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'approval_requested', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'release_annotated', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'release_started', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'release_succeeded', 1);
INSERT INTO public.notification_rules VALUES ('207ca916-e8d1-48e2-8c82-90dbb36292cc', 'release_failed', 1);
INSERT INTO public.rhaiway_counters VALUES ('acme', 'task', 2);
INSERT INTO public.rhaiway_credentials VALUES ('JA9UNvmx6mfmfHCOIyZZInzdwfvB33GB', '2026-12-24 10:08:14.417+00', '2026-12-24 10:08:14.417+00', 'ba8f28c66f02e1e9ba706d152c6bcf31:da84915bbbe7171ea480c4f3906662b9301acbfaf3343cd368b8f90a436cb318354a0c866df82faa726ceff5ced5014d89327791026fc8bc2fabbd9f42cc292e', NULL, NULL, NULL, NULL, NULL, NULL, 'GUwTTysECO3yVmbnEENem3lRbR1MS06M', 'GUwTTysECO3yVmbnEENem3lRbR1MS06M', 'credential');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (1, 'acme', 'test-af7537ba-502d-4c12-841c-c3f9158e0a5f', 'test', '', 1798106897268, '{"event":"test","timestamp":"2026-12-24T10:08:17.175Z","organisation":"acme","project":"","notification_id":"test-af7537ba-502d-4c12-841c-c3f9158e0a5f","title":"Test notification from Rhaiway","body":"The integration ''Releases'' works.","release":null}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (2, 'acme', 'build-812', 'release_failed', '', 1798106897347, '{"event":"release_failed","timestamp":"2026-12-24T10:08:17.347Z","organisation":"acme","project":"","notification_id":"build-812","title":"1.4 failed","body":"","release":null}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (3, 'acme', '0bc8c6f1-5b23-451d-9013-b212d0f87899', 'flow_started', 'order', 1798106897545, '{"event":"flow_started","timestamp":"2026-12-24T10:08:17.545Z","organisation":"acme","project":"order","notification_id":"0bc8c6f1-5b23-451d-9013-b212d0f87899","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"q5ckn0ewhw99qsxp"}}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (4, 'acme', '59262c9c-4f5c-4255-b770-3dd01e740c12', 'approval_requested', 'order', 1798106897764, '{"event":"approval_requested","timestamp":"2026-12-24T10:08:17.764Z","organisation":"acme","project":"order","notification_id":"59262c9c-4f5c-4255-b770-3dd01e740c12","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"q5ckn0ewhw99qsxp","step":"check"}}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (5, 'acme', 'f4a35184-5a18-4c6f-aedb-909cbdb3d5f9', 'flow_started', 'order', 1798106897811, '{"event":"flow_started","timestamp":"2026-12-24T10:08:17.811Z","organisation":"acme","project":"order","notification_id":"f4a35184-5a18-4c6f-aedb-909cbdb3d5f9","title":"Flow order started","body":"","release":null,"flow":{"name":"order","run_id":"wqxkbhjx4ta8akyx"}}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (6, 'acme', 'fd827015-4a96-461c-838d-9349a7325b2d', 'approval_requested', 'order', 1798106897853, '{"event":"approval_requested","timestamp":"2026-12-24T10:08:17.853Z","organisation":"acme","project":"order","notification_id":"fd827015-4a96-461c-838d-9349a7325b2d","title":"Flow order waits for the approval check","body":"Send it?","release":null,"flow":{"name":"order","run_id":"wqxkbhjx4ta8akyx","step":"check"}}');
INSERT INTO public.rhaiway_events OVERRIDING SYSTEM VALUE VALUES (7, 'acme', '6b6dd0ae-0a51-428f-a4e0-5ade76d57b7f', 'flow_succeeded', 'order', 1798106897953, '{"event":"flow_succeeded","timestamp":"2026-12-24T10:08:17.953Z","organisation":"acme","project":"order","notification_id":"6b6dd0ae-0a51-428f-a4e0-5ade76d57b7f","title":"Flow order succeeded","body":"","release":null,"flow":{"name":"order","run_id":"q5ckn0ewhw99qsxp"}}');
INSERT INTO public.rhaiway_flows VALUES ('acme', 'order', 'owner@example.com', 1798106897531, '{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"}', 1835391600000, '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}}}', '[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]');
INSERT INTO public.rhaiway_grants VALUES ('acme', '', 'owner@example.com', 0, 'write');
INSERT INTO public.rhaiway_grants VALUES ('acme', '', 'auditor', 0, 'read');
INSERT INTO public.rhaiway_job_receipts VALUES ('acme', 'owner@example.com', 'q5ckn0ewhw99qsxp.price.0', '{"status":"completed","output":"#{\"task\": 1, \"total\": 5.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798106897749);
INSERT INTO public.rhaiway_job_receipts VALUES ('acme', 'owner@example.com', 'wqxkbhjx4ta8akyx.price.0', '{"status":"completed","output":"#{\"task\": 2, \"total\": 10.0, \"wide\": 4611686018427387904}","error":null,"value":{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}},"prints":["pricing"]}', 1798106897843);
INSERT INTO public.rhaiway_jobs VALUES ('acme/sum', NULL, 1, 1798106897373, NULL, NULL, 1798106897419, '{"id":"acme/sum","script":"40 + 2","contextId":"acme","callerId":"owner@example.com","workerId":"acme","createdAt":1798106897373,"mayHaveRun":true}', '{"status":"completed","output":"42","error":null,"value":42,"prints":[]}');
INSERT INTO public.rhaiway_members VALUES ('acme', 'GUwTTysECO3yVmbnEENem3lRbR1MS06M', 'owner', 1798106894431);
INSERT INTO public.rhaiway_organisations VALUES ('acme', 'GUwTTysECO3yVmbnEENem3lRbR1MS06M', 1798106894425);
INSERT INTO public.rhaiway_records VALUES ('acme', 'task', 1, 109206356566368, 1798106897, 1798106897, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO public.rhaiway_records VALUES ('acme', 'task', 2, 119714848334525, 1798106897, 1798106897, '{"title":"Køb 🛒","description":"","project_id":0,"status":"Todo","priority":"None","tags":[]}');
INSERT INTO public.rhaiway_run_flows VALUES (1, '{"count":2}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO public.rhaiway_run_flows VALUES (2, '{"count":4}', '{"name":"order","inputs":[{"name":"count","type":"int","required":true,"default":null,"description":null}],"schedule":{"timing":{"cron":"0 0 29 2 *","timezone":"Europe/Copenhagen"},"inputs":{"count":0}},"steps":[{"name":"price","needs":[],"kind":"script","script":"print(\"pricing\"); #{ total: count * 2.5, wide: 1 << 62, task: new_task().title(\"Køb 🛒\").save_task().id }"},{"name":"check","needs":[0],"kind":"approval","message":"Send it?","inputs":[{"name":"note","type":"string","required":false,"default":"none","description":null}]},{"name":"send","needs":[0,1],"kind":"script","script":"`${deps.price.total} ${deps.price.wide} ${deps.check.note}`"}]}');
INSERT INTO public.rhaiway_run_steps VALUES (1, 0, 3, 'completed', 1, 1, NULL, 1798106897555, 1798106897761, NULL, NULL, '{"task":1,"total":{"$float":"5"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO public.rhaiway_run_steps VALUES (2, 0, 3, 'completed', 1, 1, NULL, 1798106897821, 1798106897850, NULL, NULL, '{"task":2,"total":{"$float":"10"},"wide":{"$int":"4611686018427387904"}}', '["pricing"]');
INSERT INTO public.rhaiway_run_steps VALUES (2, 1, 3, 'waiting', 1, 0, NULL, 1798106897850, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.rhaiway_run_steps VALUES (1, 1, 4, 'completed', 1, 1, NULL, 1798106897761, 1798106897917, NULL, '[{"verdict":"approve","by":"owner@example.com","at":"2026-12-24T10:08:17.917Z","comment":"Fine","key":null,"signature":null}]', '{"note":"by air"}', NULL);
INSERT INTO public.rhaiway_run_steps VALUES (1, 2, 6, 'completed', 1, 1, NULL, 1798106897928, 1798106897951, NULL, NULL, '{"result":"5.0 4611686018427387904 by air"}', NULL);
INSERT INTO public.rhaiway_runs VALUES (2, 'wqxkbhjx4ta8akyx', 'acme', 'owner@example.com', 'order', 'waiting', 3, 1798106897797, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.rhaiway_runs VALUES (1, 'q5ckn0ewhw99qsxp', 'acme', 'owner@example.com', 'order', 'completed', 6, 1798106897542, NULL, 1798106897951, NULL, NULL, NULL, NULL);
INSERT INTO public.rhaiway_schemas VALUES ('store', 1);
INSERT INTO public.rhaiway_schemas VALUES ('accounts', 1);
INSERT INTO public.rhaiway_schemas VALUES ('records', 1);
INSERT INTO public.rhaiway_schemas VALUES ('notify', 1);
INSERT INTO public.rhaiway_schemas VALUES ('stored-jobs', 1);
INSERT INTO public.rhaiway_schemas VALUES ('flows', 1);
INSERT INTO public.rhaiway_schemas VALUES ('jobs', 1);
INSERT INTO public.rhaiway_sealing VALUES (1, 'f2b1e4c72d5bb816624fba24fdfc24ac', 'v1.xwNT1ECOZZQrp1RFIKeHqRb_P5EAkP1Xh6LvNWV2gGk');
INSERT INTO public.rhaiway_tokens VALUES ('pdTvnSoTdfd8Fl27LJMBrR6plhlyp5wC', '2026-12-24 10:08:16.249+00', '2026-12-24 10:08:16.249+00', 'Command line', 'rhw_UKGo', 'rhw_', NULL, 'null', true, NULL, '2026-12-24 10:08:17.15+00', 0, NULL, NULL, NULL, NULL, false, 86400000, 10, 'ftRBrz0ixI46PIImvoNjgJRKzeml6NN37JdES1qND0o', 'GUwTTysECO3yVmbnEENem3lRbR1MS06M', 'default');
INSERT INTO public.rhaiway_users VALUES ('GUwTTysECO3yVmbnEENem3lRbR1MS06M', '2026-12-24 10:08:14.406+00', '2026-12-24 10:08:14.406+00', NULL, 'owner@example.com', 'owner', false);
SELECT pg_catalog.setval('public.notification_deliveries_id_seq', 7, true);
SELECT pg_catalog.setval('public.rhaiway_events_seq_seq', 7, true);
SELECT pg_catalog.setval('public.rhaiway_runs_number_seq', 2, true);
ALTER TABLE ONLY public.integrations
    ADD CONSTRAINT integrations_organisation_identity_key UNIQUE (organisation, identity);
ALTER TABLE ONLY public.integrations
    ADD CONSTRAINT integrations_organisation_name_key UNIQUE (organisation, name);
ALTER TABLE ONLY public.integrations
    ADD CONSTRAINT integrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.notification_deliveries
    ADD CONSTRAINT notification_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.notification_rules
    ADD CONSTRAINT notification_rules_pkey PRIMARY KEY (integration_id, event_type);
ALTER TABLE ONLY public.rhaiway_counters
    ADD CONSTRAINT rhaiway_counters_key PRIMARY KEY (context, model);
ALTER TABLE ONLY public.rhaiway_credentials
    ADD CONSTRAINT rhaiway_credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_events
    ADD CONSTRAINT rhaiway_events_organisation_notification_id_key UNIQUE (organisation, notification_id);
ALTER TABLE ONLY public.rhaiway_events
    ADD CONSTRAINT rhaiway_events_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.rhaiway_flows
    ADD CONSTRAINT rhaiway_flows_key PRIMARY KEY (context, name);
ALTER TABLE ONLY public.rhaiway_forest_tokens
    ADD CONSTRAINT rhaiway_forest_tokens_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.rhaiway_grants
    ADD CONSTRAINT rhaiway_grants_key PRIMARY KEY (context, caller, model, id);
ALTER TABLE ONLY public.rhaiway_integration_projects
    ADD CONSTRAINT rhaiway_integration_projects_pkey PRIMARY KEY (integration_id, project);
ALTER TABLE ONLY public.rhaiway_invitations
    ADD CONSTRAINT rhaiway_invitations_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.rhaiway_invitations
    ADD CONSTRAINT rhaiway_invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_job_holders
    ADD CONSTRAINT rhaiway_job_holders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_job_receipts
    ADD CONSTRAINT rhaiway_job_receipts_key PRIMARY KEY (context, caller, id);
ALTER TABLE ONLY public.rhaiway_jobs
    ADD CONSTRAINT rhaiway_jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_members
    ADD CONSTRAINT rhaiway_members_key PRIMARY KEY (organisation, user_id);
ALTER TABLE ONLY public.rhaiway_notification_preferences
    ADD CONSTRAINT rhaiway_notification_preferences_pkey PRIMARY KEY (user_id, event_type);
ALTER TABLE ONLY public.rhaiway_notification_threads
    ADD CONSTRAINT rhaiway_notification_threads_pkey PRIMARY KEY (integration_id, thread);
ALTER TABLE ONLY public.rhaiway_organisations
    ADD CONSTRAINT rhaiway_organisations_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.rhaiway_records
    ADD CONSTRAINT rhaiway_records_key PRIMARY KEY (context, model, id);
ALTER TABLE ONLY public.rhaiway_run_flows
    ADD CONSTRAINT rhaiway_run_flows_pkey PRIMARY KEY (run);
ALTER TABLE ONLY public.rhaiway_run_steps
    ADD CONSTRAINT rhaiway_run_steps_key PRIMARY KEY (run, "position");
ALTER TABLE ONLY public.rhaiway_runs
    ADD CONSTRAINT rhaiway_runs_id_key UNIQUE (id);
ALTER TABLE ONLY public.rhaiway_runs
    ADD CONSTRAINT rhaiway_runs_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.rhaiway_schemas
    ADD CONSTRAINT rhaiway_schemas_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.rhaiway_sealing
    ADD CONSTRAINT rhaiway_sealing_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_sessions
    ADD CONSTRAINT rhaiway_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_sessions
    ADD CONSTRAINT rhaiway_sessions_token_key UNIQUE (token);
ALTER TABLE ONLY public.rhaiway_setup_links
    ADD CONSTRAINT rhaiway_setup_links_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.rhaiway_slack_states
    ADD CONSTRAINT rhaiway_slack_states_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.rhaiway_tokens
    ADD CONSTRAINT rhaiway_tokens_key_key UNIQUE (key);
ALTER TABLE ONLY public.rhaiway_tokens
    ADD CONSTRAINT rhaiway_tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_users
    ADD CONSTRAINT rhaiway_users_email_key UNIQUE (email);
ALTER TABLE ONLY public.rhaiway_users
    ADD CONSTRAINT rhaiway_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rhaiway_verifications
    ADD CONSTRAINT rhaiway_verifications_pkey PRIMARY KEY (id);
CREATE INDEX rhaiway_credentials_user ON public.rhaiway_credentials USING btree ("userId");
CREATE INDEX rhaiway_deliveries_by_event ON public.notification_deliveries USING btree (event_seq);
CREATE INDEX rhaiway_deliveries_due ON public.notification_deliveries USING btree (integration_id, due_at, id) WHERE (status = 'pending'::text);
CREATE INDEX rhaiway_deliveries_log ON public.notification_deliveries USING btree (integration_id, id);
CREATE INDEX rhaiway_events_by_age ON public.rhaiway_events USING btree (received_at);
CREATE INDEX rhaiway_events_by_project ON public.rhaiway_events USING btree (organisation, project, type, received_at, seq);
CREATE INDEX rhaiway_events_by_type ON public.rhaiway_events USING btree (organisation, type, received_at, seq);
CREATE INDEX rhaiway_flows_due ON public.rhaiway_flows USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX rhaiway_job_receipts_age ON public.rhaiway_job_receipts USING btree (ended_at);
CREATE INDEX rhaiway_jobs_state ON public.rhaiway_jobs USING btree (ended_at, holder, cancelled_at);
CREATE INDEX rhaiway_members_user ON public.rhaiway_members USING btree (user_id);
CREATE INDEX rhaiway_runs_active ON public.rhaiway_runs USING btree (context, number) WHERE (ended_at IS NULL);
CREATE INDEX rhaiway_runs_due ON public.rhaiway_runs USING btree (due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX rhaiway_runs_of_context ON public.rhaiway_runs USING btree (context, number);
CREATE INDEX rhaiway_runs_of_flow ON public.rhaiway_runs USING btree (context, name, number);
CREATE UNIQUE INDEX rhaiway_runs_scheduled ON public.rhaiway_runs USING btree (context, name) WHERE ((scheduled_for IS NOT NULL) AND (ended_at IS NULL));
CREATE INDEX rhaiway_sessions_user ON public.rhaiway_sessions USING btree ("userId");
CREATE INDEX rhaiway_tokens_user ON public.rhaiway_tokens USING btree ("referenceId");
ALTER TABLE ONLY public.rhaiway_credentials
    ADD CONSTRAINT "rhaiway_credentials_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.rhaiway_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rhaiway_invitations
    ADD CONSTRAINT rhaiway_invitations_invited_by_fkey FOREIGN KEY (invited_by) REFERENCES public.rhaiway_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rhaiway_invitations
    ADD CONSTRAINT rhaiway_invitations_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.rhaiway_organisations(name);
ALTER TABLE ONLY public.rhaiway_members
    ADD CONSTRAINT rhaiway_members_organisation_fkey FOREIGN KEY (organisation) REFERENCES public.rhaiway_organisations(name);
ALTER TABLE ONLY public.rhaiway_members
    ADD CONSTRAINT rhaiway_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.rhaiway_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rhaiway_sessions
    ADD CONSTRAINT "rhaiway_sessions_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.rhaiway_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rhaiway_tokens
    ADD CONSTRAINT "rhaiway_tokens_referenceId_fkey" FOREIGN KEY ("referenceId") REFERENCES public.rhaiway_users(id) ON DELETE CASCADE;
