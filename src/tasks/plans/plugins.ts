import { existsSync } from "node:fs";
import { join } from "node:path";
import { readPlugin } from "../dialects/rhaiway.js";
import { ProjectError, shownPlace } from "../errors.js";
import type { Documents } from "../files/documents.js";
import type { Level, Plugin, PluginFile, PluginRequest } from "../model.js";
import { withoutSecrets } from "../showing.js";
import { EMPTY, merged, type Tree } from "../tree.js";
import { baseNameOf } from "./address.js";
import { PRECISIONS } from "./copy.js";
import type { Found, Library } from "./library.js";
import { type PluginAddress, parsePluginName } from "./plugin-address.js";
import { checkSettings } from "./plugin-settings.js";

const DEFAULT_PROVIDER = "github.com";
const MOST_REQUESTS = 500;

/** One mention of a plugin, in a task file or in another plugin's `dependsOn`. */
interface Candidate extends PluginRequest, PluginAddress, Found {
  /** The index of the level that it goes back to. */
  readonly depth: number;
  readonly provider: string;
  /** Known once it has been the winner. */
  file?: PluginFile;
  needs?: readonly string[];
}

/** Of several that are equally specific the first wins, which is the nearest. */
function winnerOf(rivals: readonly Candidate[]): Candidate {
  return rivals.toSorted((a, b) => PRECISIONS.indexOf(a.precision) - PRECISIONS.indexOf(b.precision))[0];
}

/** Chooses one version of each plugin that the levels ask for, or that those depend on. */
export class PluginResolution {
  readonly #rivals = new Map<string, Candidate[]>();
  #requests = 0;

  constructor(
    private readonly library: Library,
    private readonly documents: Documents,
    private readonly notify: (text: string) => void,
  ) {}

  /** Each plugin comes after those that it depends on. */
  async resolve(levels: readonly Level[]): Promise<Plugin[]> {
    for (const [depth, { plugins = [], folder }] of levels.entries()) {
      const named = [...levels.slice(depth), ...levels].find((level) => level.implicitProvider);
      await this.#add(plugins, folder, depth, named?.implicitProvider ?? DEFAULT_PROVIDER);
    }
    const wanted = [...this.#rivals.keys()];
    for (let next = this.#unread(); next; next = this.#unread()) await this.#read(next);
    const plugins = new Map<string, Plugin>();
    for (const identity of wanted) await this.#settle(identity, [], plugins);
    return [...plugins.values()];
  }

  #unread(): Candidate | undefined {
    return [...this.#rivals.values()].map(winnerOf).find(({ file }) => !file);
  }

  async #add(
    requests: readonly PluginRequest[],
    base: string,
    depth: number,
    provider: string,
  ): Promise<string[]> {
    const identities: string[] = [];
    for (const request of requests) {
      const { place } = request;
      if (++this.#requests > MOST_REQUESTS)
        throw new ProjectError(`Plugins may be named ${MOST_REQUESTS} times at most`, { place });
      const named = parsePluginName(request, base, provider);
      const found = await this.library.find(named.address, place);
      const candidate = { ...request, ...named, ...found, depth, provider };
      this.#rivals.set(named.identity, [...(this.#rivals.get(named.identity) ?? []), candidate]);
      identities.push(named.identity);
    }
    return identities;
  }

  async #read(candidate: Candidate): Promise<void> {
    const { folder, text, place, depth, provider } = candidate;
    const path = join(folder, "plugin.yaml");
    if (!existsSync(path)) throw new ProjectError(`The plugin '${text}' has no plugin.yaml`, { place });
    candidate.file = readPlugin(await this.documents.read(path, "plugin"));
    candidate.needs = await this.#add(candidate.file.dependsOn, folder, depth, provider);
  }

  async #settle(identity: string, trail: readonly Candidate[], plugins: Map<string, Plugin>): Promise<void> {
    if (plugins.has(identity)) return;
    const rivals = this.#rivals.get(identity) as Candidate[];
    const winner = winnerOf(rivals);
    if (trail.includes(winner)) {
      const cycle = [...trail, winner].map(({ text }) => text).join(" → ");
      throw new ProjectError(`The plugins form a cycle: ${cycle}`, { place: rivals.at(-1)?.place });
    }
    for (const needed of winner.needs ?? []) await this.#settle(needed, [...trail, winner], plugins);
    this.#warnOfConflict(winner, rivals);
    const file = winner.file as PluginFile;
    const plugin: Plugin = {
      ...file,
      name: file.name ?? baseNameOf(winner.address),
      dialect: "rhaiway",
      folder: winner.folder,
      label: withoutSecrets(winner.text),
      spellings: [...new Set(rivals.map(({ spelling }) => spelling))],
      // A project that names a plan's plugin only to change a setting must not undo the plan's overrides.
      depth: Math.max(...rivals.map(({ depth }) => depth)),
      settings: rivals.reduceRight<Tree>((far, { settings }) => merged(far, settings), EMPTY),
    };
    await checkSettings(plugin, rivals, this.documents);
    plugins.set(identity, plugin);
  }

  #warnOfConflict(winner: Candidate, rivals: readonly Candidate[]): void {
    const losers = rivals.filter(({ folder }) => folder !== winner.folder);
    if (losers.length === 0) return;
    const shown = ({ text, place }: Candidate): string => `${withoutSecrets(text)} (${shownPlace(place)})`;
    this.notify(`warning: Using the plugin ${shown(winner)} instead of ${losers.map(shown).join(" and ")}`);
  }
}
