import { createHash, randomBytes } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

/* An orchestrator holds runs under the name `<machine>/<process id>/<its own part>`. */

function orNothing(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

let known: string | undefined;

/** It is the same only where process ids mean the same, which they do not in two containers of one name. */
function machine(): string {
  known ??= createHash("sha256")
    .update(hostname())
    .update(orNothing(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8")))
    .update(orNothing(() => readlinkSync("/proc/self/ns/pid")))
    .digest("hex")
    .slice(0, 16);
  return known;
}

export function newHolder(): string {
  return `${machine()}/${process.pid}/${randomBytes(6).toString("hex")}`;
}

/** Of a process on another machine nothing is known, so its lease has to run out. */
export function isKnownDead(holder: string): boolean {
  const [where, pid] = holder.split("/");
  if (where !== machine()) return false;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
  // A process keeps its id until its parent has noticed its death.
  return /\) Z [^)]*$/.test(orNothing(() => readFileSync(`/proc/${pid}/stat`, "utf8")));
}
