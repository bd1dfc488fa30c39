import type { Step, StepStatus } from "../../flows/index.js";
import { stderr } from "../output/streams.js";
import { indented, noteOn, painted, printable, timeTaken } from "./text.js";

/** Shows on standard error how a run goes. */
export interface View {
  changed(name: string, step: Step): void;
  /** Does something that writes lines of its own. */
  aside(write: () => void): void;
  /** Leaves the terminal to a prompt. What is written meanwhile waits until the result is called. */
  pause(): () => void;
  close(): void;
}

abstract class PausingView {
  protected held: (() => void)[] | undefined = undefined;

  aside(write: () => void): void {
    if (this.held) this.held.push(write);
    else write();
  }

  pause(): () => void {
    const held: (() => void)[] = [];
    this.held = held;
    return () => {
      this.held = undefined;
      for (const write of held) this.aside(write);
    };
  }
}

/** One line for each change, for a log. */
export class PlainView extends PausingView implements View {
  changed(name: string, step: Step): void {
    const { status, endedAt } = step;
    const note = noteOn(step);
    if (status === "pending" && !step.retryAt) return;
    const taken = endedAt && step.startedAt ? ` after ${timeTaken(step)}` : "";
    this.aside(() => stderr.line(`${name}: ${status}${taken}${note && `: ${indented(note, "    ")}`}`));
  }

  close(): void {}
}

const FRAME_MS = 80;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const SIGNS = { pending: "·", waiting: "?", completed: "✓", failed: "✗", cancelled: "–", skipped: "–" };
/** When the terminal cannot show every step, it shows these first. */
const BY_INTEREST: readonly StepStatus[] = [
  "waiting",
  "failed",
  "running",
  "pending",
  "completed",
  "cancelled",
  "skipped",
];
const SHORTEST_NAME = 8;
const LONGEST_NAME = 40;

function widthOf(): number {
  return (process.stderr.columns || 80) - 1;
}

function clipped(text: string, width: number): string {
  if (text.length <= width) return text;
  return width > 1 ? `${text.slice(0, width - 1).toWellFormed()}…` : "";
}

/** A row for each step, drawn over and over in its place. */
export class LiveView extends PausingView implements View {
  readonly #steps: Map<string, Step>;
  readonly #nameWidth: number;
  readonly #timer = setInterval(() => this.#draw(), FRAME_MS);
  #drawnRows = 0;
  #frame = 0;

  constructor(steps: Readonly<Record<string, Step>>) {
    super();
    this.#steps = new Map(Object.entries(steps));
    this.#nameWidth = Math.min(
      Object.keys(steps).reduce((most, name) => Math.max(most, name.length), 0),
      LONGEST_NAME,
    );
    this.#draw();
  }

  changed(name: string, step: Step): void {
    this.#steps.set(name, { ...step, prints: [], outputs: {}, typedOutputs: {} });
  }

  override aside(write: () => void): void {
    if (!this.held) this.#replace([]);
    super.aside(write);
  }

  /** The prompt stands below the rows, which are drawn anew below it. */
  override pause(): () => void {
    this.#draw();
    this.#drawnRows = 0;
    return super.pause();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#draw();
  }

  #draw(): void {
    if (this.held) return;
    const room = Math.max((process.stderr.rows || 24) - 3, 2);
    const all = [...this.#steps];
    this.#frame++;
    if (all.length <= room) {
      this.#replace(all.map(([name, step]) => this.#rowOf(name, step)));
      return;
    }
    const groups = BY_INTEREST.map((status) => all.filter(([, step]) => step.status === status));
    const shown = new Set(groups.flatMap((group) => group.slice(0, room)).slice(0, room - 1));
    const counts = groups.flatMap(({ length }, index) =>
      length > 0 ? [`${length} ${BY_INTEREST[index]}`] : [],
    );
    const rows = all.filter((entry) => shown.has(entry)).map(([name, step]) => this.#rowOf(name, step));
    this.#replace([...rows, clipped(`  ${all.length} steps: ${counts.join(", ")}`, widthOf())]);
  }

  #rowOf(name: string, step: Step): string {
    const { status } = step;
    const sign = status === "running" ? SPINNER[this.#frame % SPINNER.length] : SIGNS[status];
    const [word, taken] = [status.padEnd(9), timeTaken(step).padStart(7)];
    const room = widthOf() - `    ${word}  ${taken}`.length;
    // In a narrow window the name gives way to the status and the time.
    const nameWidth = Math.min(this.#nameWidth, Math.max(room, SHORTEST_NAME));
    const label = clipped(name, nameWidth).padEnd(nameWidth);
    const note = printable(clipped(noteOn(step), room - nameWidth - 2)).replace(/\s/g, " ");
    return `${painted(sign, status, true)} ${label}  ${painted(word, status, true)}  ${taken}  ${note}`.trimEnd();
  }

  /** Wrapping is off meanwhile, so that each row takes one line whatever its letters' widths. */
  #replace(rows: readonly string[]): void {
    if (this.#drawnRows === 0 && rows.length === 0) return;
    const back = this.#drawnRows > 0 ? `\x1b[${this.#drawnRows}A` : "";
    process.stderr.write(`${back}\r\x1b[?7l${rows.map((row) => `\x1b[2K${row}\n`).join("")}\x1b[?7h\x1b[J`);
    this.#drawnRows = rows.length;
  }
}
