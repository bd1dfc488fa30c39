import type { Route } from "./http/route.js";

/** One family of figures. Each sample is its name's ending with its labels, and a value. */
export interface Family {
  readonly name: string;
  readonly type: "counter" | "gauge" | "histogram";
  readonly help: string;
  readonly samples: readonly (readonly [labels: string, value: number])[];
}

interface Tally {
  readonly byStatus: Map<number, number>;
  /** The last is for what is slower than every bound. */
  readonly buckets: number[];
  seconds: number;
}

const BOUNDS_S = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

function labelsOf(route: Route | undefined): string {
  return `method="${route?.method ?? ""}",route="${route?.path ?? ""}"`;
}

function histogramOf(labels: string, { buckets, seconds }: Tally): Family["samples"] {
  let count = 0;
  const samples = buckets.map((each, i) => {
    count += each;
    return [`_bucket{${labels},le="${BOUNDS_S[i] ?? "+Inf"}"}`, count] as const;
  });
  return [...samples, [`_sum{${labels}}`, seconds], [`_count{${labels}}`, count]];
}

export function labelled(label: string, values: Readonly<Record<string, number>>): Family["samples"] {
  return Object.entries(values).map(([key, value]) => [`{${label}="${key}"}`, value]);
}

/** In Prometheus's text format. */
export function exposition(families: readonly Family[]): string {
  const lines = families.flatMap(({ name, type, help, samples }) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...samples.map(([labels, value]) => `${name}${labels} ${value}`),
  ]);
  return `${lines.join("\n")}\n`;
}

/** What this process has done. No label comes from a request, so none names a user and their number is fixed. */
export class Metrics {
  readonly #requests = new Map<Route | undefined, Tally>();
  readonly #jobs: Record<string, number> = { completed: 0, error: 0 };

  countRequest(route: Route | undefined, status: number, ms: number): void {
    let tally = this.#requests.get(route);
    if (!tally) {
      tally = { byStatus: new Map(), buckets: Array(BOUNDS_S.length + 1).fill(0), seconds: 0 };
      this.#requests.set(route, tally);
    }
    const bucket = BOUNDS_S.findIndex((bound) => ms <= 1000 * bound);
    tally.byStatus.set(status, (tally.byStatus.get(status) ?? 0) + 1);
    tally.buckets[bucket < 0 ? BOUNDS_S.length : bucket]++;
    tally.seconds += ms / 1000;
  }

  countJob(status: string): void {
    this.#jobs[status]++;
  }

  families(): Family[] {
    const tallies = [...this.#requests].map(([route, tally]) => [labelsOf(route), tally] as const);
    return [
      {
        name: "rhaiway_http_requests_total",
        type: "counter",
        help: "Requests answered.",
        samples: tallies.flatMap(([labels, { byStatus }]) =>
          [...byStatus].map(([status, count]) => [`{${labels},status="${status}"}`, count] as const),
        ),
      },
      {
        name: "rhaiway_http_request_duration_seconds",
        type: "histogram",
        help: "Time until the answer began.",
        samples: tallies.flatMap(([labels, tally]) => histogramOf(labels, tally)),
      },
      {
        name: "rhaiway_jobs_executed_total",
        type: "counter",
        help: "Jobs that ended while a caller waited.",
        samples: labelled("status", this.#jobs),
      },
    ];
  }
}
