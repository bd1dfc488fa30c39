import type { Redis } from "ioredis";

export type Operation<T> = (
  client: Redis,
  keys: readonly string[],
  args?: readonly (string | number)[],
) => Promise<T>;

/** Names a Lua script, which Redis runs atomically. The driver sends its text once for each connection. */
export function operation<T>(name: string, lua: string): Operation<T> {
  const command = `rhaiway_${name}`;
  return (client, keys, args = []) => {
    if (!(command in client)) client.defineCommand(command, { lua });
    return Reflect.get(client, command).call(client, keys.length, ...keys, ...args);
  };
}
