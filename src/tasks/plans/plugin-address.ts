import { isAbsolute } from "node:path";
import { ProjectError } from "../errors.js";
import type { Mention } from "../model.js";
import { withoutSecrets } from "../showing.js";
import { type Address, isRemote, parseAddress } from "./address.js";

export interface PluginAddress {
  readonly address: Address;
  /** The name without its version. */
  readonly spelling: string;
  /** The same for every version and spelling of one plugin. */
  readonly identity: string;
}

const SHORT_NAME = /^([\w.-]+(?:\/[\w.-]+)+)(?:[@#](.+))?$/;

function repositoryOf(name: string, provider: string): string {
  if (/^[^/]+\.[^/]+\/[^/]+\//.test(name)) return `https://${name}`;
  if (provider.endsWith(":")) return provider + name;
  return `${isRemote(provider) ? "" : "https://"}${provider.replace(/\/$/, "")}/${name}`;
}

/** A plugin is `owner/name@ref` at the provider, the same with a host in front, or any address of a plan. */
export function parsePluginName({ text, place }: Mention, base: string, provider: string): PluginAddress {
  let [spelling, full] = [text.replace(/#.*/, ""), text];
  if (!(isRemote(text) || isAbsolute(text) || /^\.\.?(?:[/\\]|$)/.test(text))) {
    const [, name, reference] = SHORT_NAME.exec(text) ?? [];
    if (!name)
      throw new ProjectError(`'${text}' is not the name of a plugin`, {
        place,
        hint: "write owner/name@version, a git address, or a path that begins with ./",
      });
    [spelling, full] = [name, repositoryOf(name, provider) + (reference ? `#${reference}` : "")];
  }
  const address = parseAddress({ text: full, place }, base);
  const identity = withoutSecrets(address.location).replace(/(?:\.git)?\/?$/, "");
  return { address, spelling: withoutSecrets(spelling), identity };
}
