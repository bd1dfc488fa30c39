import type { Host } from "../host.js";
import type { State } from "../state.js";
import type { Address } from "./address.js";

/** From the most specific to the least. */
export const PRECISIONS = ["commit", "tag", "branch", "latest"] as const;
export type Precision = (typeof PRECISIONS)[number];

/** What an address stood for at some time. */
export interface Version {
  /** A commit, or the SHA-256 of an archive. */
  readonly revision: string;
  /** The tag or the branch that led to it. */
  readonly label: string;
  readonly precision: Precision;
}

/** A version that is on the disk. */
export interface Copy extends Version {
  /** Of its folder among the plans. */
  readonly name: string;
  /** The server's mark of an archive, which spares downloading it again. */
  readonly etag?: string;
}

export interface Wish {
  readonly address: Address;
  /**
   * A file of shuttle or cuddle names it. No reference is then the default branch, `stable` may be a branch, and
   * submodules are left out.
   */
  readonly isForeign: boolean;
  readonly pinned: Version | undefined;
  /** In seconds since 1970. */
  readonly date: number | undefined;
  /** What serves if this fails. Nobody should then wait for long, or be asked for a password. */
  readonly fallback: Copy | undefined;
  readonly host: Host;
  readonly state: State;
}

/** The source did not answer, or not with what was asked for. */
export class Unreachable extends Error {}

export const PATIENCE_MS = 15_000;

export function copyName(baseName: string, revision: string): string {
  return `${baseName.replace(/[^\w-]+/g, "_")}-${revision.slice(0, 16)}`;
}
