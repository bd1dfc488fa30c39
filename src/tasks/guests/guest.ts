/** The first word of the call with which we start ourselves to run a Lua script or a WASI module. */
export const GUEST = "__guest";

export interface LuaGuest {
  readonly kind: "lua";
  /** The script, or the task file that holds `code`. */
  readonly file: string;
  readonly code: string | undefined;
  readonly variables: Readonly<Record<string, unknown>>;
}

export interface WasmGuest {
  readonly kind: "wasm";
  readonly file: string;
  readonly args: readonly string[];
  /** It sees these at their own paths. */
  readonly folders: readonly string[];
}

export type Guest = LuaGuest | WasmGuest;
