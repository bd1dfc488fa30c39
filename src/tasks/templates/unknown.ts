import { nearestName } from "../spelling.js";

export function unknown(what: string, name: string, known: Iterable<string>): string {
  const near = nearestName(name, [...known]);
  return `Unknown ${what} '${name}'${near ? `; did you mean '${near}'?` : ""}`;
}
