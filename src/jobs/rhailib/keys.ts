/** Jobs and queues share this one namespace. */
export function keyOf(taskOrWorkerId: string): string {
  return `rhailib:${taskOrWorkerId}`;
}

/** The Rust code answers on the key with two colons, and its documents name the one with one. */
export function replyKeysOf(taskId: string): [string, string] {
  return [`rhailib::reply:${taskId}`, `rhailib:reply:${taskId}`];
}

/** The jobs that our workers have taken from a queue, each scored by the time when its hold lapses. */
export function holdsKeyOf(queue: string): string {
  return `rhaiway-held:${queue}`;
}

/** The spelling of a worker's id that dispatchers use. */
export function normalised(workerId: string): string {
  return workerId.toLowerCase().replaceAll(" ", "_");
}
