import { readTextFile } from "../../system/index.js";
import type { Guest } from "./guest.js";

/** Runs the guest that descriptor 3 describes, and gives its exit code. */
export async function runGuest(): Promise<number> {
  const guest: Guest = JSON.parse(readTextFile(3));
  if (guest.kind === "lua") return (await import("./lua.js")).runLua(guest);
  return (await import("./wasm.js")).runWasm(guest);
}
