/* Built as a file of its own, since the command's bundles cannot `import()`. */
import { register } from "node:module";

const SHARED = "rhaiway.command.parts";

function moduleUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/**
 * Imports a user's module, for which each specifier among `parts` means that object. The command has its own copy
 * of the package, and a `t` from a second copy would make values that its engine does not know. This way the
 * module also works where the package is installed only globally.
 */
export function importSharing(
  url: string,
  parts: Readonly<Record<string, object>>,
): Promise<Record<string, unknown>> {
  Object.assign(globalThis, { [Symbol.for(SHARED)]: parts });
  const urls = Object.entries(parts).map(([specifier, part]) => {
    const names = Object.keys(part).filter((name) => name !== "default");
    return [
      specifier,
      moduleUrl(`export const { ${names} } = globalThis[Symbol.for("${SHARED}")]["${specifier}"];`),
    ];
  });
  register(
    moduleUrl(`const urls = new Map(${JSON.stringify(urls)});
      export const resolve = (specifier, context, next) =>
        urls.has(specifier) ? { url: urls.get(specifier), shortCircuit: true } : next(specifier, context);`),
  );
  return import(url);
}
