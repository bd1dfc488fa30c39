import { realpathSync, statSync } from "node:fs";
import { type Place, ProjectError } from "../errors.js";
import type { Host } from "../host.js";
import { shownPath, withoutSecrets } from "../showing.js";
import { fileNameFor, type State } from "../state.js";
import { type Address, baseNameOf, isRemote } from "./address.js";
import { type Copy, type Precision, Unreachable, type Version, type Wish } from "./copy.js";
import { bisectionDate } from "./dates.js";
import type { Pins } from "./lock.js";

/** When to ask a source: never, only for what is missing, also for what may have moved, or for everything. */
export type Refresh = "never" | "missing" | "stale" | "always";

export interface LibraryOptions {
  readonly root: string;
  readonly refresh: Refresh;
  readonly pins: Pins | undefined;
  readonly date: number | undefined;
}

interface Lookup {
  readonly copy: Copy;
  readonly askedAt: number;
  /** Why the last try failed. */
  readonly failure?: string;
}

export interface Found {
  readonly folder: string;
  readonly precision: Precision;
}

const FRESH_MS = 10 * 60_000;
/** Offline, not every run should wait for the network to fail. */
const RETRY_MS = 60_000;

function isCurrent({ copy, askedAt, failure }: Lookup, { pinned, date }: Wish): boolean {
  const isPast = date !== undefined && date * 1000 < askedAt && !failure;
  if (pinned || isPast || copy.precision === "commit" || copy.precision === "tag") return true;
  return Math.abs(Date.now() - askedAt) < (failure ? RETRY_MS : FRESH_MS);
}

/** A local archive that has been rebuilt is another one. */
function stampOf({ kind, location }: Address): number | undefined {
  return kind === "archive" && !isRemote(location)
    ? statSync(location, { throwIfNoEntry: false })?.mtimeMs
    : 0;
}

/** Turns the addresses of plans and plugins into folders. */
export class Library {
  /** What each address that was fetched stands for. */
  readonly versions = new Map<string, Version>();
  #date: Promise<number | undefined> | undefined = undefined;

  constructor(
    private readonly host: Host,
    private readonly state: State,
    private readonly options: LibraryOptions,
  ) {}

  async find(address: Address, place: Place | undefined, isForeign = false): Promise<Found> {
    try {
      if (address.kind === "folder") return this.#folderAt(address);
      const copy = await this.#copyOf(address, isForeign);
      this.versions.set(address.shown, copy);
      return { folder: this.state.planFolder(copy.name) as string, precision: copy.precision };
    } catch (error) {
      if (error instanceof Unreachable)
        throw new ProjectError(`Cannot fetch '${address.shown}': ${error.message}`, { place });
      throw error instanceof ProjectError
        ? new ProjectError(error.message, { place, ...error.details })
        : error;
    }
  }

  #folderAt({ location }: Address): Found {
    if (statSync(location, { throwIfNoEntry: false })?.isDirectory())
      return { folder: realpathSync.native(location), precision: "commit" };
    throw new ProjectError(`There is no folder '${shownPath(location)}'`);
  }

  async #copyOf(address: Address, isForeign: boolean): Promise<Copy> {
    const { host, state } = this;
    const { refresh, pins, root } = this.options;
    const pinned = pins?.get(address.shown);
    this.#date ??=
      this.options.date === undefined ? bisectionDate(root, host) : Promise.resolve(this.options.date);
    const date = pinned || address.kind === "archive" ? undefined : await this.#date;
    // Without the secret, so that a token that changes with each CI job still finds its copy.
    const source = address.kind === "git" ? withoutSecrets(address.location) : address.location;
    const key = JSON.stringify([
      source,
      address.reference,
      isForeign,
      pinned?.revision,
      date,
      stampOf(address),
    ]);
    const record = `plans/${fileNameFor(baseNameOf(address), key)}`;
    const recalled = state.recall<Lookup>(record);
    const last = recalled && state.planFolder(recalled.copy.name) ? recalled : undefined;
    const fallback = refresh === "always" ? undefined : last?.copy;
    const wish: Wish = { address, isForeign, pinned, date, fallback, host, state };

    if (last && fallback && (refresh !== "stale" || isCurrent(last, wish)))
      return refresh === "stale" ? this.#served(address, last) : last.copy;
    if (refresh === "never") throw new Unreachable("it has not been fetched yet");
    let lookup: Lookup;
    try {
      const copy =
        address.kind === "git"
          ? await (await import("./repository.js")).copyRepository(wish)
          : await (await import("./archive.js")).copyArchive(wish);
      lookup = { copy, askedAt: Date.now() };
    } catch (error) {
      if (!(error instanceof Unreachable && fallback)) throw error;
      lookup = { copy: fallback, askedAt: Date.now(), failure: withoutSecrets(error.message) };
    }
    state.remember(record, lookup);
    return this.#served(address, lookup);
  }

  #served({ shown }: Address, { copy, failure }: Lookup): Copy {
    if (failure)
      this.host.notify(`warning: Using the cached copy of '${shown}', which cannot be refreshed: ${failure}`);
    return copy;
  }
}
