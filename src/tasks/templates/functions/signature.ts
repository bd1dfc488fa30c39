import { Problem } from "../error.js";
import { type Dict, describe, isNil, plain, type Value, Verbatim } from "../values.js";

/** What a function receives for each kind of parameter. */
interface Received {
  any: Value;
  string: string;
  int: number;
  bool: boolean;
  list: Value[];
  map: Dict;
}

type Kind = keyof Received;
type ReceivedFor<Kinds extends readonly Kind[]> = { -readonly [I in keyof Kinds]: Received[Kinds[I]] };

export interface TemplateFunction {
  readonly parameters: readonly Kind[];
  /** The kind of any number of further arguments. */
  readonly rest?: Kind;
  /** The first argument of this truth is the result, and the later ones are not evaluated. */
  readonly decidedBy?: boolean;
  run(args: unknown[]): Value;
}

export type Library = Readonly<Record<string, TemplateFunction>>;

export function fixed<const Kinds extends readonly Kind[]>(
  parameters: Kinds,
  run: (...args: ReceivedFor<Kinds>) => Value,
): TemplateFunction {
  return { parameters, run: (args) => run(...(args as ReceivedFor<Kinds>)) };
}

/** `run` receives the further arguments as one array, after the others. */
export function variadic<const Kinds extends readonly Kind[], Rest extends Kind>(
  parameters: Kinds,
  rest: Rest,
  run: (...args: [...ReceivedFor<Kinds>, Received[Rest][]]) => Value,
): TemplateFunction {
  const count = parameters.length;
  return {
    parameters,
    rest,
    run: (args) => run(...([...args.slice(0, count), args.slice(count)] as Parameters<typeof run>)),
  };
}

export function checkArity(
  name: string,
  { parameters, rest }: TemplateFunction,
  count: number,
  at: number,
): void {
  const least = parameters.length;
  if (count === least || (count > least && rest)) return;
  throw new Problem(
    `'${name}' takes ${rest ? "at least " : ""}${least} argument${least === 1 ? "" : "s"}, not ${count}`,
    at,
  );
}

/** `undefined` if the value is of another kind. Only a literal, such as `1e3`, turns from a float into an int. */
function receive(kind: Exclude<Kind, "any">, given: Value, isLiteral: boolean): unknown {
  const value = plain(given);
  switch (kind) {
    case "string":
      if (given instanceof Verbatim) return given.text;
      return typeof value === "string" ? value : undefined;
    case "int":
      return typeof value === "bigint" || (isLiteral && Number.isInteger(value)) ? Number(value) : undefined;
    case "bool":
      return typeof value === "boolean" ? value : undefined;
    case "list":
      return Array.isArray(value) ? value : undefined;
    case "map":
      if (isNil(value)) return new Map();
      return value instanceof Map ? value : undefined;
  }
}

export function argumentFor(
  name: string,
  { parameters, rest = "any" }: TemplateFunction,
  index: number,
  value: Value,
  at: number,
  isLiteral: boolean,
): unknown {
  const kind = parameters[index] ?? rest;
  if (kind === "any") return value ?? null;
  const received = receive(kind, value, isLiteral);
  if (received !== undefined) return received;
  throw new Problem(
    `Argument ${index + 1} of '${name}' must be ${kind === "int" ? "an" : "a"} ${kind}, not ${describe(value)}`,
    at,
  );
}
