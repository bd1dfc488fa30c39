import { z } from "zod";
import { FlowError, type Flows, type RunSummary } from "../../flows/index.js";
import { Refusal } from "../refusal.js";

const LARGEST_PAGE = 200;
const DEFAULT_PAGE = 20;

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

interface RunsQuery {
  readonly flow?: string;
  readonly status?: RunSummary["status"];
  readonly page_size?: number;
  readonly page_token?: string;
}

export async function pageOfRuns(
  flows: Flows,
  { flow: name, status, page_size: size = DEFAULT_PAGE, page_token: before }: RunsQuery,
): Promise<{ runs: RunSummary[]; next_page_token: string }> {
  const found = await flows.list({ name, status, before, limit: size + 1 }).catch((error) => {
    if (!(error instanceof FlowError && error.code === "not-found")) throw error;
    throw new Refusal("invalid", "The page_token is not one that this list gave");
  });
  return { runs: found.slice(0, size), next_page_token: found.length > size ? found[size - 1].id : "" };
}
