import { z } from "zod";

export const LARGEST_PAGE = 200;
export const DEFAULT_PAGE = 20;

const RULE = `must be a whole number from 1 to ${LARGEST_PAGE}`;

/** In a query, an empty value is as good as none. */
export function optional<T extends z.ZodType>(schema: T) {
  return z.preprocess((given) => (given === "" ? undefined : given), schema.optional());
}

export const PAGING = {
  page_size: optional(z.coerce.number(RULE).int(RULE).min(1, RULE).max(LARGEST_PAGE, RULE)).describe(
    `By default ${DEFAULT_PAGE}.`,
  ),
  page_token: optional(z.string().max(256)).describe("The next_page_token of the page before."),
};

export const NEXT_PAGE_TOKEN = z.string().describe("Empty on the last page.");
