import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sql } from "kysely";
import {
  type FlowDefinition,
  type Flows,
  Orchestrator,
  type OrchestratorOptions,
  type Run,
  type StepStatus,
} from "rhaiway/flows";
import { connect, type Dispatcher, type JobRequest } from "rhaiway/jobs";
import { openStore, type Store } from "rhaiway/store";
import { afterAll, describe, expect, onTestFinished } from "vitest";
import { newFolder, PATIENTLY, SETUP } from "../jobs/fixtures.js";
import { hasPostgres, type Postgres, startPostgres } from "../postgres.js";

export const flowOf = (
  steps: FlowDefinition["steps"],
  others: Partial<FlowDefinition> = {},
): FlowDefinition => ({
  name: "test",
  steps,
  ...others,
});

export function folderWith(files: Readonly<Record<string, string | Uint8Array>>): string {
  const folder = newFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const newSqlite = async (): Promise<string> => `sqlite:${join(newFolder(), "flows.db")}`;

/** Declares the same tests for both databases. */
export function onBothDatabases(declare: (newDatabase: () => Promise<string>) => void): void {
  describe("on SQLite", () => declare(newSqlite));
  describe.skipIf(!hasPostgres)("on PostgreSQL", () => {
    let postgres: Promise<Postgres> | undefined;
    afterAll(async () => (await postgres)?.stop());
    declare(async () => {
      postgres ??= startPostgres();
      return (await postgres).createDatabase();
    });
  });
}

export async function storeAt(url: string): Promise<Store> {
  const store = await openStore(url);
  onTestFinished(() => store.close());
  return store;
}

export async function query<Row>(store: Store, text: string): Promise<Row[]> {
  return (await sql.raw<Row>(text).execute(await store.use({ name: "test", migrations: [] }))).rows;
}

export async function eventsIn(store: Store) {
  const rows = await query<{ content: string }>(store, "select content from rhaiway_events order by seq");
  return rows.map(({ content }) => JSON.parse(content));
}

export interface Rig {
  readonly store: Store;
  readonly dispatcher: Dispatcher;
  readonly flows: Orchestrator;
  /** What the orchestrator has handed to the dispatcher. */
  readonly sent: JobRequest[];
  readonly warnings: string[];
}

/** An orchestrator with threads and a connection of its own, as one process has. */
export async function rigAt(url: string, options: Partial<OrchestratorOptions> = {}): Promise<Rig> {
  const store = await storeAt(url);
  const dispatcher = options.dispatcher ?? (await connect("local:", { store, setup: SETUP }));
  onTestFinished(() => dispatcher.close());
  const sent: JobRequest[] = [];
  const warnings: string[] = [];
  const execute = dispatcher.execute.bind(dispatcher);
  dispatcher.execute = (request) => {
    sent.push(request);
    return execute(request);
  };
  const flows = new Orchestrator({ store, dispatcher, onLog: (_, each) => warnings.push(each), ...options });
  onTestFinished(() => flows.close());
  return { store, dispatcher, flows, sent, warnings };
}

export function keep(flows: Orchestrator): void {
  const stopping = new AbortController();
  const keeping = flows.keep(stopping.signal);
  onTestFinished(() => {
    stopping.abort();
    return keeping;
  });
}

export const statusesOf = ({ steps }: Pick<Run, "steps">): Record<string, StepStatus> =>
  Object.fromEntries(Object.entries(steps).map(([name, { status }]) => [name, status]));

export async function stepReaches(flows: Flows, id: string, step: string, status: StepStatus): Promise<void> {
  await expect.poll(async () => (await flows.status(id)).steps[step].status, PATIENTLY).toBe(status);
}

export const refusal = (code: string, words: string): object => ({
  name: "FlowError",
  code,
  message: expect.stringContaining(words),
});

/** A script that saves one record of this name. */
export const saving = (name: string): string => `new_calendar("${name}").save_calendar();`;

export async function savedNames(
  { dispatcher }: Pick<Rig, "dispatcher">,
  contextId = "local",
): Promise<string[]> {
  const script = "list_calendars().map(|each| each.name)";
  const { value, error } = await dispatcher.execute({ script, contextId, timeoutMs: 50_000 });
  expect(error).toBeNull();
  return (value as string[]).sort();
}
