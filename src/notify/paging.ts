import { invalid } from "./notify-error.js";

export interface PageOptions {
  /** From 1 to 200. By default 20. */
  readonly pageSize?: number | undefined;
  /** The `nextPageToken` of the page before. */
  readonly pageToken?: string | null | undefined;
}

const LARGEST_PAGE = 200;

export function sizeOf({ pageSize = 20 }: PageOptions): number {
  if (Number.isInteger(pageSize) && pageSize >= 1 && pageSize <= LARGEST_PAGE) return pageSize;
  throw invalid("pageSize", `The page size must be a whole number from 1 to ${LARGEST_PAGE}`);
}

/** A token names the last item of a page, so a deep page costs what the first does, and new items shift nothing. */
export function tokenOf(...place: number[]): string {
  return Buffer.from(place.join(".")).toString("base64url");
}

/** The place before every item, if there is no token. */
export function placeOf({ pageToken }: PageOptions, length: number): number[] {
  if (!pageToken) return Array(length).fill(Number.MAX_SAFE_INTEGER);
  const place = Buffer.from(pageToken.slice(0, 64), "base64url").toString().split(".").map(Number);
  if (place.length === length && place.every(Number.isSafeInteger) && tokenOf(...place) === pageToken)
    return place;
  throw invalid("pageToken", "The page token is not one that this server gave. Start from the first page");
}
