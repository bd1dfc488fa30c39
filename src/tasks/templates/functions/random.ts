import { load } from "../../on-demand.js";
import { Problem } from "../error.js";
import { checkLimit } from "../limits.js";
import { fixed, type Library, type TemplateFunction } from "./signature.js";

/* Templates make passwords with these, so all draw on the system's secure source. */

const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 0x20 + i));

function drawing(wanted: RegExp): TemplateFunction {
  return fixed(["int"], (count) => {
    checkLimit("list", count);
    const { randomInt } = load("node:crypto");
    const alphabet = PRINTABLE.match(wanted) as string[];
    return Array.from({ length: count }, () => alphabet[randomInt(alphabet.length)]).join("");
  });
}

export const RANDOM: Library = {
  randAlphaNum: drawing(/[a-z\d]/gi),
  randAlpha: drawing(/[a-z]/gi),
  randNumeric: drawing(/\d/g),
  randAscii: drawing(/./g),
  randBytes: fixed(["int"], (count) => {
    checkLimit("list", count);
    return load("node:crypto").randomBytes(count).toString("base64");
  }),
  randInt: fixed(["int", "int"], (least, beyond) => {
    if (beyond <= least) throw new Problem("The second number must be above the first");
    return BigInt(least) + BigInt(load("node:crypto").randomInt(Math.min(beyond - least, 2 ** 53 - 1)));
  }),
  uuidv4: fixed([], () => load("node:crypto").randomUUID()),
};
