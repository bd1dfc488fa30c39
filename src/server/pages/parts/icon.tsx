import type { JSX } from "hono/jsx/jsx-runtime";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 0 0 0-12.5";

/** Strokes on a grid of 16. */
const OUTLINES = {
  check: `${RING}M5.4 8.2l1.8 1.8l3.4-3.8`,
  cross: `${RING}M5.9 5.9l4.2 4.2M10.1 5.9l-4.2 4.2`,
  pause: `${RING}M6.5 5.8v4.4M9.5 5.8v4.4`,
  clock: `${RING}M8 4.8V8l2.2 1.4`,
  stop: `${RING}M3.7 12.3l8.6-8.6`,
  skip: `${RING}M5.3 8h5.4`,
  info: `${RING}M8 7.5V11M8 5v.01`,
  play: `${RING}M6.7 5.7v4.6L10.4 8z`,
  spinner: "M14.25 8A6.25 6.25 0 1 1 8 1.75",
  warning: "M8 2.2l6.3 11.1H1.7zM8 6.5v3M8 11.4v.01",
  down: "M4.5 6.5L8 10l3.5-3.5",
  plus: "M8 3.5v9M3.5 8h9",
  bell: "M4 6.5a4 4 0 0 1 8 0c0 3 1.5 5 1.5 5h-11S4 9.5 4 6.5M6.7 14h2.6",
  person: "M8 2.2a2.8 2.8 0 1 0 0 5.6a2.8 2.8 0 0 0 0-5.6M2.8 13.8c.5-2.3 2.4-3.6 5.2-3.6s4.7 1.3 5.2 3.6",
  flow: "M1.5 6.25H5v3.5H1.5zM11 2h3.5v3.5H11zM11 10.5h3.5V14H11zM5 8h3M11 3.75H8v8.5h3",
  webhook: "M14 2L7.2 8.8M14 2L9.7 14L7.2 8.8L2 6.3z",
  slack: "M6.5 2.5l-1.5 11M11 2.5l-1.5 11M3 5.8h10.5M2.5 10.2H13",
  forest: "M8 1.8L4.2 7h2L3 11.5h10L9.8 7h2zM8 11.5v3",
} as const;

export type IconName = keyof typeof OUTLINES;

/** It always stands beside words that say the same. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
      <path d={OUTLINES[name]} />
    </svg>
  );
}
