import { type Grant, notGranted } from "../grants.js";

interface Host {
  readonly name: string;
  /** Without one, every port. */
  readonly port: number | undefined;
}

/** The name goes through the same parser as a script's URLs, so that both have one spelling. */
function hostOf(text: string): Host {
  const [, name, port] = /^(\[[^\]]+\]|[^\s:/\\?#@*]+)(?::(\d{1,5}))?$/.exec(text) ?? [];
  if (name === undefined || !URL.canParse(`http://${text}`))
    throw new TypeError("The grant 'net' takes a host, such as example.com or localhost:8080, and not a URL");
  return { name: new URL(`http://${name}`).hostname, port: port === undefined ? undefined : Number(port) };
}

/** The hosts that a script may ask. */
export class Hosts {
  readonly #granted: readonly Host[] | undefined;

  constructor(grant: Grant) {
    this.#granted = grant === true ? undefined : grant.map(hostOf);
  }

  /** Parses an address, or a redirect from `base`, and throws unless it is granted. Errors show only its host. */
  admit(address: string, base?: URL): URL {
    const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
    if (url?.protocol !== "http:" && url?.protocol !== "https:") {
      if (this.#granted?.length === 0) throw notGranted("use the network", "net", "HOST");
      throw new Error(`${base ? "A redirect" : "The address"} is not a valid http:// or https:// URL`);
    }
    const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
    const fits = (host: Host): boolean => host.name === url.hostname && (host.port ?? port) === port;
    if (this.#granted?.some(fits) ?? true) return url;
    throw notGranted(`${base ? "follow a redirect to" : "reach"} ${url.host}`, "net", url.host);
  }
}
