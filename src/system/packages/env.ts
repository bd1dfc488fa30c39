import { Module, t } from "../../engine/index.js";
import { type Grant, notGranted } from "../grants.js";

export type Variables = Readonly<Record<string, string | undefined>>;

export function envPackage(grant: Grant, variables: () => Variables): Module {
  const isGranted = (name: string): boolean => grant === true || grant.includes(name);
  const get = (name: string): string | undefined => {
    if (!isGranted(name)) throw notGranted(`read the environment variable '${name}'`, "env", name);
    // The system would cut the name short at a NUL.
    return !name.includes("\0") && Object.hasOwn(variables(), name) ? variables()[name] : undefined;
  };
  const names = (): string[] => {
    if (grant !== true && grant.length === 0) throw notGranted("list environment variables", "env");
    return Object.keys(variables()).filter(isGranted).sort();
  };
  return new Module()
    .registerFn("get", [t.string], t.optional(t.string), get)
    .registerFn("get", [t.string, t.dynamic], t.dynamic, (name, fallback) => get(name) ?? fallback)
    .registerFn("names", [], t.array(t.string), names);
}
