import { Buffer } from "node:buffer";
import { load } from "../../on-demand.js";
import { toValue } from "../data.js";
import { Problem } from "../error.js";
import { jsonOf } from "../format/json.js";
import { bytesOf, type Value } from "../values.js";
import { fixed, type Library, type TemplateFunction } from "./signature.js";

const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** Rewrites digits of `from` bits as digits of `to` bits. The last is filled up with zeros. */
function regrouped(digits: Iterable<number>, from: number, to: number): number[] {
  const result: number[] = [];
  let [pending, count] = [0, 0];
  for (const digit of digits) {
    pending = (pending << from) | digit;
    for (count += from; count >= to; count -= to) result.push((pending >> (count - to)) % 2 ** to);
    pending %= 2 ** count;
  }
  if (count > 0) result.push(pending << (to - count));
  return result;
}

function toBase32(text: string): string {
  const digits = regrouped(bytesOf(text), 8, 5)
    .map((digit) => BASE32[digit])
    .join("");
  return digits.padEnd(Math.ceil(digits.length / 8) * 8, "=");
}

function fromBase32(text: string): Buffer {
  const digits = Array.from(text.replaceAll("=", ""), (digit) => BASE32.indexOf(digit));
  return Buffer.from(regrouped(digits, 5, 8)).subarray(0, Math.floor((digits.length * 5) / 8));
}

/** Sprig would put the words of its error in the output. */
function decoder(
  name: string,
  shape: RegExp,
  group: number,
  decode: (text: string) => Buffer,
): TemplateFunction {
  return fixed(["string"], (lines) => {
    const text = lines.replace(/[\r\n]/g, "");
    if (!shape.test(text) || text.length % group !== 0) throw new Problem(`The text is not ${name}`);
    return decode(text).toString();
  });
}

function fromJson(text: string, onInvalid: (error: Error) => Value): Value {
  try {
    return toValue(JSON.parse(text));
  } catch (error) {
    if (error instanceof SyntaxError) return onInvalid(error);
    throw error;
  }
}

function digest(algorithm: string): TemplateFunction {
  return fixed(["string"], (text) => load("node:crypto").createHash(algorithm).update(text).digest("hex"));
}

export const ENCODINGS: Library = {
  b64enc: fixed(["string"], (text) => bytesOf(text).toString("base64")),
  b64dec: decoder("base64", /^[A-Za-z\d+/]*={0,2}$/, 4, (text) => Buffer.from(text, "base64")),
  b32enc: fixed(["string"], toBase32),
  b32dec: decoder("base32", /^[A-Z2-7]*={0,6}$/, 8, fromBase32),
  sha1sum: digest("sha1"),
  sha256sum: digest("sha256"),
  sha512sum: digest("sha512"),
  toJson: fixed(["any"], (value) => jsonOf(value, {})),
  toPrettyJson: fixed(["any"], (value) => jsonOf(value, { indent: "  " })),
  toRawJson: fixed(["any"], (value) => jsonOf(value, { raw: true })),
  fromJson: fixed(["string"], (text) => fromJson(text, () => null)),
  mustFromJson: fixed(["string"], (text) =>
    fromJson(text, ({ message }) => {
      throw new Problem(message);
    }),
  ),
};
