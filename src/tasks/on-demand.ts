interface Modules {
  "node:crypto": typeof import("node:crypto");
  re2js: typeof import("re2js");
  semver: typeof import("semver");
  yaml: typeof import("yaml");
}

let loader: NodeJS.Require | undefined;

/** Loads a library when it is first needed. Most runs need none, and each takes milliseconds. */
export function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  loader ??= process.getBuiltinModule("node:module").createRequire(import.meta.url);
  return loader(name) as Modules[Name];
}
