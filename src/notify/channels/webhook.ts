import { createHmac } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { Context } from "../context.js";
import { type Channel, isPermanent } from "./channel.js";

export interface WebhookSettings {
  readonly url: string;
  readonly secret: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
}

const STANDARD_SECRET = /^whsec_([A-Za-z0-9+/]+={0,2})$/;

export function forageSignature(secret: string, body: string): string {
  return `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;
}

function standardSignature(secret: string, signed: string): string {
  const encoded = STANDARD_SECRET.exec(secret)?.[1];
  const key = encoded ? Buffer.from(encoded, "base64") : secret;
  return `v1,${createHmac("sha256", key).update(signed).digest("base64")}`;
}

export function webhookChannel({ poster }: Context): Channel<WebhookSettings> {
  return {
    atOnce: 8,
    async send({ url, secret, headers: own }, { id, event: { url: _, ...event }, signal }) {
      const body = JSON.stringify(event);
      const timestamp = String(Math.floor(Date.now() / 1000));
      const headers = {
        ...own,
        "content-type": "application/json",
        "x-forage-signature": forageSignature(secret, body),
        "webhook-id": id,
        "webhook-timestamp": timestamp,
        "webhook-signature": standardSignature(secret, `${id}.${timestamp}.${body}`),
      };
      const { status, retryAfterMs } = await poster.post({ url, headers, body, signal });
      if (status >= 200 && status < 300) return { httpStatus: status };
      // The reply's text is not kept: it may repeat the secrets that were sent.
      const answer = `${status} ${STATUS_CODES[status] ?? ""}`.trim();
      return {
        error: `The receiver answered ${answer}${status < 400 ? ", and redirects are not followed" : ""}`,
        isPermanent: isPermanent(status),
        httpStatus: status,
        retryAfterMs,
        pauseMs: status === 429 ? retryAfterMs : undefined,
      };
    },
  };
}
