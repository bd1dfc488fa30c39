import { Dynamic, Engine, t } from "../engine/index.js";

/**
 * A Rhai value as JSON. What JSON cannot tell apart is an object of one key: `$float`, `$int`, `$decimal`,
 * `$char`, `$blob` or `$range` with text, or `$map` around a map that would pass for one of these.
 */
export type TypedJson =
  null | boolean | number | string | readonly TypedJson[] | { readonly [key: string]: TypedJson };

const DEEPEST = 256;
const RANGE = /^(-?\d{1,19})(\.\.=?)(-?\d{1,19})$/;

let converter: Engine | undefined;

/** The engine already has the rules, and the errors, for what a JavaScript value is in Rhai. */
function evaluated(script: string, variables: Readonly<Record<string, unknown>>): Dynamic {
  converter ??= new Engine({ standardLibrary: false });
  return converter.eval(script, { variables, as: t.dynamic });
}

function deeper(depth: number): number {
  if (depth < DEEPEST) return depth + 1;
  throw new Error(`it nests more than ${DEEPEST} deep`);
}

function mapValues<From, To>(map: Readonly<Record<string, From>>, convert: (part: From) => To) {
  return Object.fromEntries(Object.entries(map).map(([key, part]) => [key, convert(part)]));
}

function tagOf(map: object): string | undefined {
  const keys = Object.keys(map);
  return keys.length === 1 && keys[0].startsWith("$") ? keys[0] : undefined;
}

/** Stands in for a value that is no data, such as a function or a timestamp. */
type Substitute = (value: unknown) => TypedJson;

function encodeScalar(scalar: Dynamic, substitute: Substitute): TypedJson {
  const { type } = scalar;
  if (type === "f64") return { $float: Object.is(scalar.value, -0) ? "-0" : String(scalar.value) };
  if (type === "char") return { $char: scalar.toString() };
  if (type === "decimal") return { $decimal: scalar.toString() };
  return RANGE.test(scalar.toString()) ? { $range: scalar.toString() } : substitute(scalar);
}

function encode(value: unknown, substitute: Substitute, depth: number): TypedJson {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "number") return value;
  if (typeof value === "bigint") return { $int: String(value) };
  if (value instanceof Dynamic) return encodeScalar(value, substitute);
  if (value instanceof Uint8Array) return { $blob: Buffer.from(value).toString("base64") };
  const encodePart = (part: unknown): TypedJson => encode(part, substitute, deeper(depth));
  if (Array.isArray(value)) return value.map(encodePart);
  if (Object.getPrototypeOf(value) !== Object.prototype) {
    const { toJSON } = value as { toJSON?: unknown };
    return typeof toJSON === "function" ? encodePart(toJSON.call(value)) : substitute(value);
  }
  const map = mapValues(value as Record<string, unknown>, encodePart);
  return tagOf(map) ? { $map: map } : map;
}

/** A part that is no data becomes `()`: the script has succeeded, and its output shows that part. */
export function encodeResult(result: Dynamic): TypedJson {
  return encode(result.exact, () => null, 0);
}

export function encodeInput(value: unknown): TypedJson {
  const refuse = (part: unknown): never => {
    throw new Error(`a ${part instanceof Dynamic ? part.type : typeof part} cannot leave its process`);
  };
  return encode(evaluated("input", { input: value }).exact, refuse, 0);
}

type Readers = Readonly<Record<string, (text: string) => unknown>>;

const AS_DATA: Readers = {
  $int: BigInt,
  $float: Number,
  $decimal: String,
  $char: String,
  $range: String,
  $blob: (text) => new Uint8Array(Buffer.from(text, "base64")),
};

const FOR_SCRIPT: Readers = {
  ...AS_DATA,
  $float: (text) => t.float.of(Number(text)),
  $decimal: t.decimal.of,
  $char: t.char.of,
  $range(text) {
    const [, from, operator, to] = RANGE.exec(text) ?? [];
    if (!operator) throw new Error("a $range is written as 1..5 or 1..=5");
    return evaluated(`from ${operator} to`, { from: BigInt(from), to: BigInt(to) });
  },
};

function decode(json: TypedJson, readers: Readers, depth: number): unknown {
  if (typeof json !== "object" || json === null) return json ?? undefined;
  const decodePart = (part: TypedJson): unknown => decode(part, readers, deeper(depth));
  if (Array.isArray(json)) return json.map(decodePart);
  const map = json as Record<string, TypedJson>;
  const tag = tagOf(map);
  if (!tag) return mapValues(map, decodePart);
  const content = map[tag];
  if (tag === "$map" && typeof content === "object" && content)
    return mapValues(content as typeof map, decodePart);
  if (typeof content === "string" && Object.hasOwn(readers, tag)) return readers[tag](content);
  throw new Error(`'${tag.slice(0, 40)}' does not mark a typed value`);
}

export function decodeAsData(json: TypedJson): unknown {
  return decode(json, AS_DATA, 0);
}

export function decodeForScript(json: TypedJson): unknown {
  return decode(json, FOR_SCRIPT, 0);
}
