export const PREFIX = "rhaiway";
/** The set of every queue that has had a job, by which a job is found from its id alone. */
export const QUEUES_KEY = "rhaiway-queues";
/** Nothing here reads BullMQ's events, and each holds a whole result. */
export const STREAMS = { events: { maxLen: 100 } } as const;

/** BullMQ allows no colon in a name. */
export function queueNameOf(workerId: string): string {
  return encodeURIComponent(workerId);
}

/** Nor may an id be an integer, or one of BullMQ's own keys, such as `meta`. */
export function bullIdOf(id: string): string {
  return `job-${encodeURIComponent(id)}`;
}

export function jobKeyOf(workerId: string, bullId: string): string {
  return `${PREFIX}:${queueNameOf(workerId)}:${bullId}`;
}

/** Where a worker announces the end of the jobs that one dispatcher waits for. */
export function channelOf(dispatcherId: string): string {
  return `rhaiway-ended:${dispatcherId}`;
}
