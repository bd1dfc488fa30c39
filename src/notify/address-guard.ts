import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { BlockList, isIP } from "node:net";
import { invalid, NotifyError } from "./notify-error.js";

export type Resolver = (host: string) => Promise<LookupAddress[]>;

export interface GuardOptions {
  readonly allowPrivate?: readonly string[] | undefined;
  readonly allowLocalhost?: boolean | undefined;
  readonly resolve?: Resolver | undefined;
}

const PRIVATE_V4 = [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "224.0.0.0/3",
];

/** Unspecified and loopback, SIIT, local NAT64, Teredo, 6to4, unique local, link- and site-local, multicast. */
const PRIVATE_V6 = [
  "::/96",
  "::ffff:0:0:0/96",
  "64:ff9b:1::/48",
  "2001::/32",
  "2002::/16",
  "fc00::/7",
  "fe80::/9",
  "ff00::/8",
];

/** A NAT64 gateway passes these on to IPv4. `BlockList` itself sees through `::ffff:10.0.0.1`. */
const TRANSLATED = PRIVATE_V4.map((range) => range.split("/")).map(
  ([address, bits]) => `64:ff9b::${address}/${96 + Number(bits)}`,
);

const LOCALHOST: LookupAddress[] = [
  { address: "127.0.0.1", family: 4 },
  { address: "::1", family: 6 },
];

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");

function listOf(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [, address = "", bits] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(range.trim()) ?? [];
    const most = isIP(address) === 4 ? 32 : 128;
    if (!isIP(address) || Number(bits ?? most) > most)
      throw invalid(
        "allowPrivate",
        `'${range}' is not an address or a range, such as 10.0.0.0/8 or fd00::/8`,
      );
    list.addSubnet(address, Number(bits ?? most), familyOf(address));
  }
  return list;
}

/** Without the brackets of IPv6. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, "");

/** A URL has one spelling for each address, so `0x7f.1` is `127.0.0.1` by now. */
export const isLocalhost = (url: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);

/** Decides where the addresses that users give may lead, so that none reaches into the server's own network. */
export class AddressGuard {
  readonly #private = listOf([...PRIVATE_V4, ...PRIVATE_V6, ...TRANSLATED]);
  readonly #allowed: BlockList;
  readonly #resolve: Resolver;
  readonly #lookups = new Map<string, Promise<LookupAddress[]>>();
  readonly allowsLocalhost: boolean;

  constructor({ allowPrivate = [], allowLocalhost = false, resolve }: GuardOptions) {
    this.#allowed = listOf(allowPrivate);
    this.#resolve = resolve ?? ((host) => lookup(host, { all: true }));
    this.allowsLocalhost = allowLocalhost;
  }

  /** The only addresses that may be dialled for `url`. A name can change its meaning, so each connection asks anew. */
  async addressesOf(url: URL): Promise<LookupAddress[]> {
    const host = hostOf(url);
    const literal = isIP(host) ? [{ address: host, family: isIP(host) }] : undefined;
    if (url.protocol !== "https:") {
      if (url.protocol === "http:" && this.allowsLocalhost && isLocalhost(url)) return literal ?? LOCALHOST;
      throw invalid(
        "url",
        `The address must begin with https://${this.allowsLocalhost ? " or http://localhost" : ""}`,
      );
    }
    const addresses = (literal ?? (await this.#lookUp(host))).filter(({ address }) => this.#admits(address));
    if (addresses.length > 0) return addresses;
    throw invalid(
      "url",
      `${url.hostname} is a private, loopback or link-local address. The server dials those only in the ranges of --allow-private`,
    );
  }

  /** Refuses what could never be dialled. A name that cannot be resolved just now is let through. */
  async check(url: URL, field: string): Promise<void> {
    await this.addressesOf(url).catch((error) => {
      if (error instanceof NotifyError) throw invalid(field, error.message);
    });
  }

  /** Node has few threads for look-ups, and a name whose server is dead must not take them all. */
  #lookUp(host: string): Promise<LookupAddress[]> {
    const found = this.#lookups.get(host) ?? this.#resolve(host).finally(() => this.#lookups.delete(host));
    this.#lookups.set(host, found);
    return found;
  }

  #admits(address: string): boolean {
    const bare = address.replace(/%.*/, "");
    if (!isIP(bare)) return false;
    return !this.#private.check(bare, familyOf(bare)) || this.#allowed.check(bare, familyOf(bare));
  }
}
