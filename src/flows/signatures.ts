import { createHash, createPublicKey, type KeyObject, verify } from "node:crypto";
import type { Signers } from "./flow.js";
import type { Decision } from "./run.js";

/** Every Ed25519 public key in DER begins like this in Base64. */
const BARE_KEY = /^MCowBQYDK2VwAyEA[\w+/]{43}=$/;

function keyFrom(der: string): KeyObject {
  return createPublicKey({ key: Buffer.from(der, "base64"), format: "der", type: "spki" });
}

/** Whether it is a key itself, and not the name of a file. */
export function isKeyText(text: string): boolean {
  return text.includes("-----BEGIN") || BARE_KEY.test(text.trim());
}

/** Gives a key in the form that a flow keeps. It throws the reason why a text is none. */
export function readPublicKey(text: string): string {
  if (text.includes("PRIVATE KEY"))
    throw new Error("it is a private key. Get the public one with: openssl pkey -pubout");
  // YAML may have folded the lines of the PEM into one.
  const der = text.replace(/-----(BEGIN|END) PUBLIC KEY-----|\s/g, "");
  if (BARE_KEY.test(der)) return keyFrom(der).export({ format: "der", type: "spki" }).toString("base64");
  throw new Error("it is not an Ed25519 public key in PEM, as `openssl pkey -pubout` writes");
}

export function fingerprintOf(der: string): string {
  return createHash("sha256").update(Buffer.from(der, "base64")).digest("hex").slice(0, 16);
}

export interface Asking {
  readonly runId: string;
  readonly step: string;
  /** It differs each time that a retried run asks, so that an earlier signature is worthless. */
  readonly serial: number;
  readonly message: string;
}

/** Only the last part can hold a line end, so no two askings have the same text. */
export function textToSign(verdict: Decision["verdict"], { runId, step, serial, message }: Asking): string {
  return `rhaiway ${verdict}\n${runId}\n${step}\n${serial}\n${message}`;
}

/** The fingerprint of the key that made this signature, if it is one of the signers'. */
export function signerOf({ keys }: Signers, text: string, signature: Buffer): string | undefined {
  const key = keys.find((der) => verify(null, Buffer.from(text), keyFrom(der), signature));
  return key && fingerprintOf(key);
}
