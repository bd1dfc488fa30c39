import { isIP } from "node:net";
import type { RedisOptions } from "ioredis";
import { DispatchError } from "../dispatch-error.js";

export interface RedisAddress {
  /** What messages call it. It has no password. */
  readonly name: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

function parse(address: string): RedisAddress | undefined {
  const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(address);
  // Anything else after the host is likely to be the rest of a password that was cut short.
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^(\/\d{0,9})?$/.test(pathname + search + hash))
    return undefined;
  const host = hostname.replace(/^\[|\]$/g, "");
  const options: RedisAddress["options"] = {
    host,
    port: Number(port || 6379),
    db: Number(pathname.slice(1)),
    username: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || undefined,
    // Node sends no server name by itself, and a hosted Redis may be routed by it.
    tls: protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
  };
  return { name: `${protocol}//${hostname}:${options.port}${options.db ? pathname : ""}`, options };
}

/** No error repeats the address, since a mistyped one may hold a password anywhere. */
export function redisAddressOf(address: string): RedisAddress {
  try {
    const parsed = parse(address);
    if (parsed) return parsed;
  } catch {
    // It is no URL, or has a stray %.
  }
  throw new DispatchError(
    "connection",
    "The Redis address is malformed. It is redis://user:password@host:port/database, with any / ? # % or @ in the password percent-encoded",
  );
}
