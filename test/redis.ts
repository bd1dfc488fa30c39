import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { RedisServer } from "./jobs/redis-server.js";
import { findProgram } from "./programs.js";

const program = findProgram({ names: ["redis-server"], debianPackage: "redis-server" });

export const hasRedis = program !== undefined;

/** The settings under which no accepted job is lost. */
export const DURABLE = ["--appendonly", "yes", "--appendfsync", "always"];

/** A server on a free port, which the caller removes. */
export function startRedis(settings: readonly string[] = []): Promise<RedisServer> {
  return RedisServer.start(program, settings);
}

/** A server that lasts as long as the test. */
export async function ownRedis(settings?: readonly string[]): Promise<RedisServer> {
  const server = await startRedis(settings);
  onTestFinished(() => server.remove());
  return server;
}

/** A plain client that lasts as long as the test. */
export function rawClient(url: string): Redis {
  const client = new Redis(url).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}
