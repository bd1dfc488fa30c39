import { Engine } from "../dist/engine.js";
import { HOARDING, SPINNING } from "../test/engine/sandbox/runaways.js";
import { figure, printTable, timed } from "./measuring.js";

const TIME_MS = 200;

/** Each works on a value of about half the default memory limit. */
const LARGE = {
  "copying 12 million items": "let a = []; a.pad(12000000, 0); loop { let b = a; b[0] = 1; }",
  "sorting 12 million items":
    "let a = []; for i in 0..12000000 { a.push(i * 7919 % 100003) } loop { a.sort(); a.reverse(); }",
  "upper-casing 50 million characters": "let s = \"\"; s.pad(50000000, 'x'); loop { s.to_upper(); }",
};

/** How long after its limit each script stopped. One that ended sooner is left out. */
function lateness(scripts, timeMs) {
  const engine = new Engine({ limits: { timeMs } });
  const all = Object.entries(scripts).map(([name, text]) => {
    const script = engine.compile(text);
    const { ms, value } = timed(() => engine.capture(script));
    return { name, late: ms - timeMs, kind: value.error?.kind };
  });
  return all.filter(({ kind }) => kind === "Terminated").sort((a, b) => a.late - b.late);
}

export function stopping() {
  const groups = [
    ["Scripts that spin", SPINNING, TIME_MS],
    ["Scripts that hoard", HOARDING, TIME_MS],
    ["Scripts on very large values", LARGE, 5 * TIME_MS],
  ];
  const rows = groups.map(([title, scripts, timeMs]) => {
    const stopped = lateness(scripts, timeMs);
    const worst = stopped.at(-1);
    const over = stopped.filter(({ late }) => late > 50).length;
    return [
      title,
      stopped.length,
      figure(stopped[stopped.length >> 1].late),
      `${figure(worst.late)} (${worst.name})`,
      over,
    ];
  });
  printTable(
    "Milliseconds from the time limit to the stop, with the default memory limit",
    ["Group", "Scripts", "Median", "Worst", "Over 50"],
    rows,
  );
}
