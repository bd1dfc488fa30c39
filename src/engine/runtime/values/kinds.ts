/** A set of run-time representations, one bit each. Inference and overloads both speak in these. */
export type Kinds = number;

export const UNIT = 1 << 0;
export const BOOL = 1 << 1;
/** An integer that a `number` holds exactly. */
export const INT = 1 << 2;
/** Any other 64-bit integer. */
export const LONG = 1 << 3;
export const FLOAT = 1 << 4;
export const CHAR = 1 << 5;
/** A string held as a JavaScript string: see `text.ts`. */
export const SHORT = 1 << 6;
export const TEXT = 1 << 7;
export const ARRAY = 1 << 8;
export const BLOB = 1 << 9;
export const MAP = 1 << 10;
export const POINTER = 1 << 11;
export const RANGE = 1 << 12;
export const CLOSED_RANGE = 1 << 13;
export const DECIMAL = 1 << 14;
export const TIMESTAMP = 1 << 15;
export const SEQUENCE = 1 << 16;
export const HOST = 1 << 17;
export const TAGGED = 1 << 18;

export const INTEGER = INT | LONG;
export const STRING = SHORT | TEXT;
export const RANGES = RANGE | CLOSED_RANGE;
export const EVERY = (1 << 19) - 1;

/** Values that change in place, and so take part in copy-on-write. */
export const CONTAINERS = ARRAY | BLOB | MAP | HOST | TAGGED;
/** Values that can hold any amount of memory. */
export const BULKY = CONTAINERS | TEXT | POINTER | SEQUENCE;
