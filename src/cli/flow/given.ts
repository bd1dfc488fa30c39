import { createPrivateKey, type KeyObject, sign } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { readTextFile } from "../../system/index.js";
import { INPUT_SEPARATOR } from "../commands/flow-entries.js";
import { type GivenFlags, settingOf } from "../flags.js";
import { UsageError } from "../usage-error.js";
import { printable } from "./text.js";

const SIGNATURE_BYTES = 64;
const LARGEST_KEY_BYTES = 2 ** 14;

export function inputsOf({ input }: GivenFlags): Record<string, string> {
  const pairs = input === undefined ? [] : String(input).split(INPUT_SEPARATOR);
  const entries = pairs.map((pair) => {
    const cut = pair.indexOf("=");
    if (cut < 1) throw new UsageError(`--input takes name=value, not '${printable(pair)}'`);
    return [pair.slice(0, cut), pair.slice(cut + 1)];
  });
  return Object.fromEntries(entries);
}

export function deciderOf(flags: GivenFlags): string {
  const given = settingOf(flags, "by");
  try {
    return given?.text ?? userInfo().username;
  } catch {
    // In a container the user may have no name.
    return `uid ${process.getuid?.()}`;
  }
}

function privateKeyIn(file: string): KeyObject {
  const text = readTextFile(file, { maxBytes: LARGEST_KEY_BYTES });
  let reason = "it is not an Ed25519 private key in PEM, as `openssl genpkey -algorithm ed25519` writes";
  if (text.includes("PUBLIC KEY")) reason = "it is a public key, and signing takes the private one";
  else if (text.includes("ENCRYPTED"))
    reason = "it has a passphrase. Sign with openssl, and give --signature";
  else
    try {
      const key = createPrivateKey(text);
      if (key.asymmetricKeyType === "ed25519") return key;
    } catch {
      // The library's own reason names only its decoder.
    }
  throw new UsageError(`Cannot sign with '${file}': ${reason}`);
}

/** With `--key`, what signs a text. */
export function signerOf(flags: GivenFlags): ((text: string) => Uint8Array) | undefined {
  const file = settingOf(flags, "key")?.text;
  const key = file === undefined ? undefined : privateKeyIn(file);
  return key && ((text) => sign(null, Buffer.from(text), key));
}

export function signatureIn(file: string): Uint8Array | string {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile() && stats.size === SIGNATURE_BYTES) return readFileSync(file);
  return readTextFile(file, { maxBytes: LARGEST_KEY_BYTES });
}
