import { transform } from "esbuild";

/**
 * Makes constants again of what esbuild's bundling has turned into `var`. V8 builds a constant into optimised code,
 * but it loads and checks a variable at each use, be it a number, a class or a function.
 */
export async function withConstants(bundle, indent = "") {
  const declaration = new RegExp(`^${indent}var ([\\w$]+) = `, "gm");
  const declare = (changing) =>
    bundle.replace(declaration, (whole, name) => (changing.has(name) ? whole : `${indent}const ${name} = `));
  const { warnings } = await transform(declare(new Set()), { logLimit: 0, logLevel: "silent" });
  const assigned = warnings.filter(({ id }) => id === "assign-to-constant");
  return declare(new Set(assigned.map(({ text }) => /"(.+)"/.exec(text)[1])));
}
