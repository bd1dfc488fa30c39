import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ProjectError } from "../errors.js";
import { baseNameOf, isRemote } from "./address.js";
import { type Copy, copyName, PATIENCE_MS, Unreachable, type Wish } from "./copy.js";
import { git } from "./git.js";
import { type Choice, choose, parseReferences, type References } from "./references.js";

const ALL_REFS = ["+refs/heads/*:refs/remotes/origin/*", "+refs/tags/*:refs/tags/*"];

/** A new repository that one version of a plan is fetched into. It stores no token. */
class Checkout {
  constructor(
    readonly folder: string,
    private readonly wish: Wish,
  ) {}

  git(...args: string[]): Promise<string> {
    return git(this.wish.host, this.folder, args);
  }

  fetch(refs: readonly string[], ...options: string[]): Promise<string> {
    return this.git("fetch", "--quiet", "--no-tags", ...options, "--", this.wish.address.location, ...refs);
  }

  /** Gives the commit. Not every server can send one commit alone, so the whole history is the second try. */
  async obtain({ ref, revision }: Choice): Promise<string> {
    try {
      await this.fetch(
        [ref ? `+${ref}:${ref.replace("refs/heads/", "refs/remotes/origin/")}` : revision],
        "--depth=1",
      );
      return await this.git("rev-parse", "--verify", "FETCH_HEAD^{commit}");
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
    }
    await this.fetch(ALL_REFS);
    return this.commitOf(revision);
  }

  async commitOf(revision: string): Promise<string> {
    const commit = await this.git("rev-list", "--max-count=1", "--ignore-missing", revision, "--");
    if (commit) return commit;
    throw new ProjectError(`The repository of '${this.wish.address.shown}' has no commit ${revision}`);
  }

  /** Git resolves relative addresses against the remote and stores them, so a token is added only for this call. */
  async addSubmodules(): Promise<void> {
    if (!existsSync(join(this.folder, ".gitmodules"))) return;
    const { location } = this.wish.address;
    const [withToken, scheme, host] = /^(https?:\/\/)[^/]*@([^/@]+\/)/i.exec(location) ?? [];
    const settings = [
      ...(withToken ? [`url.${withToken}.insteadOf=${scheme}${host}`] : []),
      // Only a plan that is on this machine itself may name a repository on it.
      ...(!isRemote(location) || location.startsWith("file:") ? ["protocol.file.allow=always"] : []),
    ].flatMap((setting) => ["-c", setting]);
    const remote = withToken ? scheme + host + location.slice(withToken.length) : location;
    await this.git("config", "--", "remote.origin.url", remote);
    await this.git(...settings, "submodule", "--quiet", "update", "--init", "--recursive");
  }

  /** What the reference stood for at that time, as far as the dates of tags and commits tell. */
  async chooseAt(date: number, references: References): Promise<Choice> {
    await this.fetch(ALL_REFS);
    const listing = await this.git(
      "for-each-ref",
      "--format=%(creatordate:unix) %(refname:strip=2)",
      "refs/tags",
    );
    const tags = listing.split("\n").map((line) => line.split(" "));
    const released = tags.filter(([made, name]) => name && Number(made) <= date).map(([, name]) => name);
    const choice = choose(this.wish, references, released);
    if (!choice.ref?.startsWith("refs/heads/"))
      return { ...choice, revision: await this.commitOf(choice.revision) };
    const revision = await this.git(
      "rev-list",
      "-1",
      "--first-parent",
      `--min-age=${date}`,
      choice.revision,
      "--",
    );
    if (revision) return { ...choice, revision };
    const then = new Date(date * 1000).toISOString();
    throw new ProjectError(
      `The branch '${choice.label}' of '${this.wish.address.shown}' has no commit as of ${then}`,
    );
  }
}

async function referencesOf({ host, address, fallback }: Wish): Promise<References> {
  const args = ["ls-remote", "--symref", "--", address.location, "HEAD", "refs/heads/*", "refs/tags/*"];
  return parseReferences(await git(host, process.cwd(), args, fallback && PATIENCE_MS));
}

/** Asks the repository what the address stands for, and checks that out unless it is there. */
export async function copyRepository(wish: Wish): Promise<Copy> {
  const { address, pinned, date, state, isForeign } = wish;
  const baseName = baseNameOf(address) + (isForeign ? "-alone" : "");
  const copyOf = ({ label, precision }: Choice, revision: string): Copy => {
    return { revision, label, precision, name: copyName(baseName, revision) };
  };
  const references = pinned ? undefined : await referencesOf(wish);
  const known = pinned ?? (date === undefined ? choose(wish, references as References) : undefined);
  if (known && state.planFolder(copyOf(known, known.revision).name)) return copyOf(known, known.revision);

  return state.addPlan<Copy>(async (workspace) => {
    const checkout = new Checkout(join(workspace, "checkout"), wish);
    mkdirSync(checkout.folder);
    await checkout.git("init", "--quiet", "--template=");
    const choice = known ?? (await checkout.chooseAt(date as number, references as References));
    const commit = known ? await checkout.obtain(known) : choice.revision;
    await checkout.git("checkout", "--quiet", "--detach", commit, "--");
    if (!isForeign) await checkout.addSubmodules();
    return { ...copyOf(choice, commit), made: checkout.folder };
  });
}
