import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut, STEP_HEIGHT } from "../../src/flows/drawing/layout.js";
import { drawMermaid, drawSvg } from "../../src/flows/index.js";

test("no step overlaps another or an edge, and every edge goes from left to right to its step", () => {
  const graph = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 30 });
  const property = fc.property(graph, (picks) => {
    const nodes = picks.map((each, node) => ({
      needs: node === 0 ? [] : [...new Set(each.map((pick) => pick % node))],
      width: 80 + node,
    }));
    const { slots, width, height } = layOut(nodes);
    for (const [node, { needs }] of nodes.entries()) {
      const { x, y, before, width: own } = slots[node];
      expect([x > 0, x + own < width, y > STEP_HEIGHT / 2, y + STEP_HEIGHT / 2 < height]).not.toContain(
        false,
      );
      const near = slots.filter(
        (other) => other.x === x && Math.abs(other.y - y) <= (other.isStep ? STEP_HEIGHT : STEP_HEIGHT / 2),
      );
      expect(near).toHaveLength(1);
      const origins = before.map((slot) => {
        expect(slot.x + slot.width).toBeLessThan(x);
        let origin = slot;
        while (!origin.isStep) [origin] = origin.before;
        return slots.indexOf(origin);
      });
      expect(origins).toEqual(needs);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 100 });
});

test("in a page's SVG text stays text, and nothing is styled in place", () => {
  const attack = '"><script>&';
  const steps = { ask: { dependsOn: [], approval: { message: attack }, status: "waiting" as const } };
  const svg = drawSvg(steps, { title: attack, linkOf: () => attack });
  expect(svg.split("&#34;&#62;&#60;script&#62;&#38;")).toHaveLength(4);
  expect(svg).toContain('class="flow-step flow-waiting"');
  expect(svg).not.toMatch(/<script|style/);
  expect(drawSvg(steps, { title: "", standalone: true })).toContain("prefers-color-scheme: dark");
});

test("Mermaid's own words are no node's id", () => {
  const steps = {
    end: { dependsOn: [], approval: null },
    "sign-off": { dependsOn: ["end"], approval: { message: "" } },
    ship: { dependsOn: ["sign-off"], approval: null },
  };
  expect(drawMermaid(steps).split("\n  ")).toEqual([
    "flowchart LR",
    '1["end"]',
    '2{{"sign-off"}}',
    'ship["ship"]',
    "1 --> 2",
    "2 --> ship",
  ]);
});
