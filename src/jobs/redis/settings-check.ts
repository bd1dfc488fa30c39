import type { RedisLink } from "./link.js";

/** A warning for each setting of the server under which accepted jobs can be lost. */
export async function warningsAbout(link: RedisLink): Promise<string[]> {
  const info = await link.ask(link.client.info());
  const warnings: string[] = [];
  if (/^aof_enabled:0/m.test(info))
    warnings.push("Redis has no append-only file, so a restart of it loses jobs. Set: appendonly yes");
  if (/^maxmemory_policy:(?!noeviction)/m.test(info))
    warnings.push("Redis may evict jobs when its memory is full. Set: maxmemory-policy noeviction");
  return warnings;
}
