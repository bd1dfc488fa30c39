import { relative } from "node:path";

/** Hides where an address can carry a token: before the host of a web address, in any password, and in a query. */
export function withoutSecrets(text: string): string {
  if (!text.includes("@") && !text.includes("?")) return text;
  return text
    .replace(/(https?:\/\/)[^\s'"/]*@/gi, "$1***@")
    .replace(/(https?:\/\/)[^\s'"/:@]*:(?!\d*[/\s])[^\s'"@]*@/gi, "$1***@")
    .replace(/(:\/\/[^\s/:@]*):[^\s/@]*@/g, "$1:***@")
    .replace(/(https?:\/\/[^\s?'"]*)\?[^\s#'"]*/gi, "$1?***");
}

/** A path as the user would type it from the working folder. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path) || ".";
  return near.length < path.length ? near : path;
}
