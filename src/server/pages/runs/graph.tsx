import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import { drawSvg } from "../../../flows/index.js";

/** A larger drawing tells nobody anything, and would hold up the server at each change. */
const MOST_DRAWN = 1000;

interface GraphProps {
  readonly steps: Parameters<typeof drawSvg>[0];
  readonly title: string;
  readonly linkOf?: (step: string) => string;
}

/** The only markup on any page that is not JSX. `drawSvg` escapes each text in it. */
export function Graph({ steps, title, linkOf }: GraphProps): JSX.Element {
  if (Object.keys(steps).length > MOST_DRAWN)
    return <p class="lead">A flow of more than {MOST_DRAWN} steps is not drawn.</p>;
  return (
    <section id="graph" class="panel graph" aria-label="Graph" tabindex={0}>
      {raw(drawSvg(steps, { title, linkOf }))}
    </section>
  );
}
