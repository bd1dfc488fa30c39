import { DAY_MS } from "./duration.js";

/** A change of the clocks. Offsets are what is added to UTC. */
export interface ClockChange {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

/** The clocks of a time zone. A wall time is given as the milliseconds of the same date and time in UTC. */
export class WallClock {
  readonly #format: Intl.DateTimeFormat;

  /** It throws for an unknown zone. */
  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  }

  offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT(\D)(\d+):(\d+)/.exec(this.#format.format(time)) ?? [];
    return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000 || 0;
  }

  /** The change within a day of this time, if there is one. */
  changeNear(time: number): ClockChange | undefined {
    let [early, late] = [time - DAY_MS, time + DAY_MS];
    const [before, after] = [this.offsetAt(early), this.offsetAt(late)];
    if (before === after) return undefined;
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (this.offsetAt(middle) === before) early = middle;
      else late = middle;
    }
    return { at: late, before, after };
  }
}
