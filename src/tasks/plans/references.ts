import semver from "semver";
import { hintAmong, ProjectError } from "../errors.js";
import type { Version, Wish } from "./copy.js";

/** A repository's branches and tags, each with its commit. */
export interface References {
  readonly branches: ReadonlyMap<string, string>;
  readonly tags: ReadonlyMap<string, string>;
  readonly defaultBranch: string | undefined;
}

export interface Choice extends Version {
  /** The full name to fetch. A commit has none. */
  readonly ref?: string;
}

/** Reads the output of `git ls-remote --symref`. */
export function parseReferences(listing: string): References {
  const [branches, tags] = [new Map<string, string>(), new Map<string, string>()];
  // The commit of an annotated tag follows the tag, with `^{}`, and replaces it.
  for (const [, commit, group, name] of listing.matchAll(/^(\w+)\trefs\/(heads|tags)\/(.*?)(?:\^\{\})?$/gm))
    (group === "tags" ? tags : branches).set(name, commit);
  return { branches, tags, defaultBranch: /^ref: refs\/heads\/(.*)\tHEAD$/m.exec(listing)?.[1] };
}

/** `released` are the tags that a channel or a range may choose from. */
export function choose(
  { address, isForeign, date }: Wish,
  { branches, tags, defaultBranch }: References,
  released: readonly string[] = [...tags.keys()],
): Choice {
  const { reference, shown } = address;
  const named = (
    group: "tags" | "heads",
    label: string | null | undefined,
    precision: Version["precision"],
  ) => {
    const revision = label && (group === "tags" ? tags : branches).get(label);
    return revision ? { revision, label, precision, ref: `refs/${group}/${label}` } : undefined;
  };
  const highest = (range: string, includePrerelease = false): Choice | undefined =>
    named(
      "tags",
      semver.maxSatisfying(released, range, { includePrerelease }),
      semver.valid(range) ? "tag" : "latest",
    );
  const literal = named("tags", reference, "tag") ?? named("heads", reference, "branch");
  const latest = (): Choice | undefined =>
    (isForeign ? undefined : highest("*")) ?? named("heads", defaultBranch, "latest");

  let choice: Choice | undefined;
  if (reference === undefined) choice = latest();
  else if (reference === "stable" || reference === "pre-release")
    choice = (isForeign ? literal : undefined) ?? highest("*", reference === "pre-release") ?? literal;
  else if (literal) choice = literal;
  else if (reference === "latest") choice = latest();
  else if (/^[\da-f]{7,64}$/i.test(reference))
    choice = { revision: reference, label: reference, precision: "commit" };
  else choice = highest(reference);
  if (choice) return choice;

  const then = date === undefined ? "" : ` as of ${new Date(date * 1000).toISOString()}`;
  const problem =
    reference === undefined
      ? "has no release and no default branch"
      : `has no branch, tag or release '${reference}'`;
  throw new ProjectError(`The repository of '${shown}' ${problem}${then}`, {
    hint: hintAmong(reference ?? "", [...branches.keys(), ...[...tags.keys()].reverse()]),
  });
}
