import { existsSync, readdirSync, readFileSync } from "node:fs";

/** Lists the commands that a process descends from, so that it is found even after its parent has gone. */
export const LINEAGE = "RHAIWAY_LINEAGE";

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly state: string;
}

function procFile(pid: number | string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function livingProcesses(): Process[] {
  let rows: string[];
  if (existsSync("/proc/self/stat")) {
    const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
    rows = pids.map((pid) => procFile(pid, "stat").replace(/\(.*\)/s, ""));
  } else {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const columns = ["pid", "stat", "ppid", "pgid"].flatMap((column) => ["-o", `${column}=`]);
    rows = (spawnSync("ps", ["-A", ...columns], { encoding: "utf8" }).stdout ?? "").split("\n");
  }
  return rows
    .map((row) => row.trim().split(/\s+/))
    .map(([pid, state = "Z", parent, group]) => ({ pid: +pid, state, parent: +parent, group: +group }))
    .filter(({ state }) => state[0] !== "Z");
}

/** A command and all that it has started. */
export class Family {
  #members: ReadonlySet<number>;

  constructor(
    pid: number,
    private readonly mark: string,
  ) {
    this.#members = new Set([pid]);
  }

  /** Those that are still there, each before its children. A daemon has left our group, and is meant to stay. */
  living(): number[] {
    const all = livingProcesses();
    const ours = all.find(({ pid }) => pid === process.pid)?.group;
    if (ours === undefined) return [...this.#members].filter((pid) => deliver(pid, 0));
    const isKnown = ({ pid, group }: Process): boolean =>
      this.#members.has(pid) || (group === ours && procFile(pid, "environ").includes(this.mark));
    const known = new Set(all.filter(isKnown).map(({ pid }) => pid));
    const members = new Set(
      all.filter(({ pid, parent }) => known.has(pid) && !known.has(parent)).map(({ pid }) => pid),
    );
    for (const member of members) for (const { pid, parent } of all) if (parent === member) members.add(pid);
    this.#members = members;
    return [...members];
  }

  /** Parents come first, or a shell would go on to its next command when its child died. */
  signal(name: NodeJS.Signals): void {
    for (const pid of this.living()) deliver(pid, name);
  }
}

function deliver(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}
