import { nearest } from "../../engine/index.js";

export function unknown(what: string, name: string, known: Iterable<string>): string {
  const near = nearest(name, known);
  return `Unknown ${what} '${name}'${near ? `; did you mean '${near}'?` : ""}`;
}
