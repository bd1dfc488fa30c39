import type { JSX } from "hono/jsx/jsx-runtime";
import { type Run, showValue } from "../../../flows/index.js";
import { runPath } from "../parts/paths.js";

/** The page is sent again at each change, so it holds only so much of what a step gave. */
const LONGEST_TEXT = 4000;
const MOST_VALUES = 50;
/** Values share the length of one text, and each has at least this much. */
const LEAST_SHARE = 200;

export function startOf(text: string, most = LONGEST_TEXT): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;
}

function Whole({ run }: { run: Run }): JSX.Element {
  return (
    <p class="hint">
      This is only a part. <a href={`/api${runPath(run.contextId, run.id)}`}>See the whole run as JSON</a>.
    </p>
  );
}

export function Values({ run, values }: { run: Run; values: Run["typedInputs"] }): JSX.Element {
  const all = Object.entries(values);
  const share = Math.max(LEAST_SHARE, Math.floor(LONGEST_TEXT / all.length));
  const shown = all
    .slice(0, MOST_VALUES)
    .map(([key, value]) => [key, showValue(typeof value === "string" ? startOf(value, share) : value)]);
  const isCut = all.length > MOST_VALUES || shown.flat().some((text) => text.length > share);
  return (
    <>
      <dl class="values">
        {shown.map(([key, text]) => [<dt>{startOf(key, share)}</dt>, <dd>{startOf(text, share)}</dd>])}
      </dl>
      {isCut && <Whole run={run} />}
    </>
  );
}

/** Of a long log, the end tells the most. */
export function Prints({ run, lines }: { run: Run; lines: readonly string[] }): JSX.Element {
  const text = lines.join("\n");
  const isCut = text.length > LONGEST_TEXT;
  return (
    <>
      <pre class="output">{isCut ? `…${text.slice(-LONGEST_TEXT).toWellFormed()}` : text}</pre>
      {isCut && <Whole run={run} />}
    </>
  );
}
