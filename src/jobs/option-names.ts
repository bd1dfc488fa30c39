/** A misspelt option would otherwise be a setting that silently does not hold. */
export function demandKnownOptions(options: object, names: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`Unknown option '${unknown}'. There are ${names.join(", ")}`);
}
