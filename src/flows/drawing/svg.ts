import type { GraphSteps } from "./graph.js";
import { layOut, type Slot, STEP_HEIGHT } from "./layout.js";

/** @internal */
export interface SvgOptions {
  readonly title: string;
  /** Makes each step a link. */
  readonly linkOf?: (step: string) => string;
  /** A file of its own has its style sheet in it. A page styles the same classes. */
  readonly standalone?: boolean;
}

/** The line and the fill of a step, in light and then in dark. */
const COLOURS = {
  graph: ["#6b7280", "#ffffff", "#8b949e", "#161b22"],
  running: ["#1d4ed8", "#e3edff", "#79b0ff", "#12294d"],
  waiting: ["#92590a", "#fff3d1", "#e8b648", "#3a2c0c"],
  completed: ["#17753a", "#e0f6e6", "#5fd07a", "#11301c"],
  failed: ["#b91c1c", "#fde6e6", "#ff8a80", "#421719"],
};

function palette(from: number): string {
  const rules = Object.entries(COLOURS).map(
    ([name, colours]) => `.flow-${name} { --flow-line: ${colours[from]}; --flow-fill: ${colours[from + 1]} }`,
  );
  return rules.join("\n");
}

const GRAPH_CSS = `
.flow-graph { --flow-text: #111827; font: 14px ui-monospace, SFMono-Regular, Menlo, Consolas, monospace }
${palette(0)}
@media (prefers-color-scheme: dark) {
.flow-graph { --flow-text: #e6edf3 }
${palette(2)}
}
.flow-edges { fill: none; stroke: var(--flow-line); stroke-width: 1.5 }
.flow-arrows { fill: var(--flow-line) }
.flow-step .flow-box { fill: var(--flow-fill); stroke: var(--flow-line); stroke-width: 1.5 }
.flow-step text { fill: var(--flow-text); text-anchor: middle }
.flow-step .flow-note { fill: var(--flow-line); font-size: 12px }
.flow-skipped .flow-box, .flow-cancelled .flow-box { stroke-dasharray: 5 4 }
.flow-graph a { text-decoration: none }
.flow-graph a:hover .flow-box, .flow-graph a:focus-visible .flow-box { stroke-width: 3 }
`;

/** Of a letter in a monospace font of 14 pixels. */
const LETTER_WIDTH = 8.5;
const PADDING = 18;
const SHORTEST_LABEL = 9;
const LONGEST_LABEL = 32;
const ARROW = 7;
const CORNER = 12;

function escaped(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function labelOf(name: string): string {
  return name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;
}

function edgesFrom({ x, y, width, isStep, after }: Slot): string {
  const start = x + width;
  const curves = after.map((next) => {
    const end = next.x - (next.isStep ? ARROW : 0);
    const middle = (start + end) / 2;
    return `M${start} ${y}C${middle} ${y} ${middle} ${next.y} ${end} ${next.y}`;
  });
  return (isStep ? "" : `M${x} ${y}h${width}`) + curves.join("");
}

/** An approval is a hexagon. */
function boxOf({ x, y, width }: Slot, isApproval: boolean): string {
  const half = STEP_HEIGHT / 2;
  if (!isApproval)
    return `<rect class="flow-box" x="${x}" y="${y - half}" width="${width}" height="${STEP_HEIGHT}" rx="8"/>`;
  const side = width - 2 * CORNER;
  const outline = `l${CORNER} ${-half}h${side}l${CORNER} ${half}l${-CORNER} ${half}h${-side}z`;
  return `<path class="flow-box" d="M${x} ${y}${outline}"/>`;
}

function stepAt(
  slot: Slot,
  name: string,
  { status, approval }: GraphSteps[string],
  link: string | undefined,
): string {
  const x = slot.x + slot.width / 2;
  const note = status ?? (approval ? "approval" : undefined);
  const parts = [
    `<title>${escaped(approval ? `${name}: ${approval.message}` : name)}</title>`,
    boxOf(slot, Boolean(approval)),
    `<text x="${x}" y="${slot.y + (note ? -3 : 5)}">${escaped(labelOf(name))}</text>`,
    note ? `<text class="flow-note" x="${x}" y="${slot.y + 14}">${escaped(note)}</text>` : "",
  ];
  const group = `<g class="flow-step${status ? ` flow-${escaped(status)}` : ""}">${parts.join("")}</g>`;
  return link === undefined ? group : `<a href="${escaped(link)}">${group}</a>`;
}

/** @internal Its look comes from classes alone, so a page with a strict Content-Security-Policy can hold it. */
export function drawSvg(steps: GraphSteps, { title, linkOf, standalone }: SvgOptions): string {
  const entries = Object.entries(steps);
  const positions = new Map(entries.map(([name], position) => [name, position]));
  const { width, height, slots } = layOut(
    entries.map(([name, { dependsOn }]) => ({
      needs: dependsOn.map((need) => positions.get(need) as number),
      width: 2 * (PADDING + Math.ceil((LETTER_WIDTH * Math.max(labelOf(name).length, SHORTEST_LABEL)) / 2)),
    })),
  );
  const arrows = slots
    .filter(({ isStep, before }) => isStep && before.length > 0)
    .map(({ x, y }) => `M${x} ${y}l${-ARROW - 1} -4v8z`);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" class="flow-graph" ${size} role="group" aria-label="${escaped(title)}">`,
    ...(standalone ? [`<title>${escaped(title)}</title>`, `<style>${GRAPH_CSS}</style>`] : []),
    `<path class="flow-edges" d="${slots.map(edgesFrom).join("")}"/>`,
    `<path class="flow-arrows" d="${arrows.join("")}"/>`,
    ...entries.map(([name, step], position) => stepAt(slots[position], name, step, linkOf?.(name))),
    "</svg>",
  ].join("\n");
}
