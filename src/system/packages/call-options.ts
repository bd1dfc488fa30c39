import type { Dynamic } from "../../engine/index.js";

export type OptionMap = Readonly<Record<string, Dynamic>>;

/** Checks a script's map of options against the types that each may have. Errors name no value. */
export function checkOptions(given: OptionMap, types: Readonly<Record<string, readonly string[]>>): void {
  for (const [name, { type }] of Object.entries(given)) {
    if (!Object.hasOwn(types, name))
      throw new Error(`Unknown option '${name}'. There are: ${Object.keys(types).join(", ")}`);
    if (!types[name].includes(type))
      throw new Error(`The option '${name}' must be of the type ${types[name].join(" or ")}, not ${type}`);
  }
}

/** An option that maps names to text: headers, or environment variables. */
export function textsOf(option: Dynamic | undefined): [name: string, text: string][] {
  return Object.entries(option?.value ?? {}).map(([name, value]) => {
    if (!["string", "number", "bigint", "boolean"].includes(typeof value))
      throw new Error(`The value of '${name}' must be a string, a number or a boolean`);
    return [name, String(value)];
  });
}
