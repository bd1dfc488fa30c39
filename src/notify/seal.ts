import { createCipheriv, createDecipheriv, randomBytes, scrypt } from "node:crypto";
import { NotifyError } from "./notify-error.js";

const VERSION = "v1.";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Seals JSON with AES-256-GCM, as `v1.` and the base64url of nonce, tag and cipher text. The owner's name is
 * authenticated too, so that a sealed text cannot be moved to another row.
 */
export class Seal {
  readonly #key: Buffer;

  private constructor(key: Buffer) {
    this.#key = key;
  }

  /** A person may have chosen the key, so it is stretched. */
  static from(key: string, salt: string): Promise<Seal> {
    return new Promise((resolve, reject) =>
      scrypt(key, salt, 32, { N: 2 ** 14, r: 8, p: 1 }, (error, bytes) =>
        error ? reject(error) : resolve(new Seal(bytes)),
      ),
    );
  }

  close(owner: string, value: unknown): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", this.#key, nonce).setAAD(Buffer.from(owner));
    const text = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return VERSION + Buffer.concat([nonce, cipher.getAuthTag(), text]).toString("base64url");
  }

  open<Value>(owner: string, sealed: string): Value {
    const bytes = Buffer.from(sealed.slice(VERSION.length), "base64url");
    try {
      const decipher = createDecipheriv("aes-256-gcm", this.#key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const text = decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES));
      return JSON.parse(Buffer.concat([text, decipher.final()]).toString());
    } catch {
      throw new NotifyError(
        "key",
        "The saved settings are damaged, or were sealed with another key. Add them again",
      );
    }
  }
}
