import { t } from "../../engine/index.js";

const MAY_BE_INEXACT = /\d{16}|\d(\.0|[eE])/;
/** What begins or ends a text, what cannot end one, and a number. */
const TOKEN = /"|\\.|-?\d[\d.eE+-]*/g;

/** A number that JavaScript reads as another than Rhai does: `5.0` as an integer, and a long integer rounded. */
function isInexact(token: string): boolean {
  const value = Number(token);
  if (/[.eE]/.test(token)) return Number.isSafeInteger(value);
  return (
    !Number.isSafeInteger(value) && token.length <= 20 && BigInt.asIntN(64, BigInt(token)) === BigInt(token)
  );
}

function withInexactQuoted(json: string): string {
  let isInText = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') isInText = !isInText;
    return !isInText && token !== '"' && isInexact(token) ? `"${token}"` : token;
  });
}

/** The two are alike but where the second has a number's text, so no text of the sender's can pass for one. */
function restore(parsed: Record<string, unknown>, quoted: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(parsed)) {
    const token = quoted[key];
    if (typeof value === "object" && value !== null) restore(value as typeof parsed, token as typeof quoted);
    else if (typeof value === "number" && typeof token === "string")
      parsed[key] = /[.eE]/.test(token) ? t.float.of(value) : BigInt(token);
  }
}

/** Gives the numbers in a body's `inputs` the types and digits that its JSON has. Node 20's parser cannot. */
export function restoreNumbers(inputs: object, json: string): void {
  if (!MAY_BE_INEXACT.test(json)) return;
  const quoted = withInexactQuoted(json);
  if (quoted.length > json.length) restore(inputs as Record<string, unknown>, JSON.parse(quoted).inputs);
}
