import type { RedisLink } from "./link.js";

/** A worker gives this name to one connection for each queue. It goes with the connection, so it is never stale. */
export function presenceName(queue: string): string {
  return `rhaiway-worker:${encodeURIComponent(queue)}`;
}

/** `undefined` where the server does not allow CLIENT LIST. */
export async function countListeners(link: RedisLink, name: string): Promise<number | undefined> {
  const clients = await link.ask(link.client.client("LIST")).catch(() => undefined);
  if (typeof clients !== "string") return undefined;
  const database = ` db=${link.client.options.db} `;
  return clients.split("\n").filter((line) => line.includes(` name=${name} `) && line.includes(database))
    .length;
}

export function describeListeners(count: number | undefined, workerId: string): string {
  if (count === undefined) return `Redis does not tell whether a worker is listening on '${workerId}'`;
  if (count === 0) return `No worker is listening on '${workerId}'`;
  return `${count === 1 ? "1 worker is" : `${count} workers are`} listening on '${workerId}', and busy`;
}
