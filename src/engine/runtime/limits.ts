/** What a script may use. `Infinity` lifts a limit. */
export interface Limits {
  /** The time from the start of a run to its end, waiting included. */
  readonly timeMs: number;
  /** The memory that a script holds at one time. */
  readonly memoryBytes: number;
  /** Roughly, the expressions evaluated and the items that library functions go through. */
  readonly operations: number;
  readonly callDepth: number;
  /** How deeply source code may nest. Inside a function it is half of this. */
  readonly exprDepth: number;
  /** The bytes of UTF-8 in a string, or in all the strings of an array or a map. */
  readonly stringSize: number;
  /** The items of an array or a blob, nested ones included. */
  readonly arraySize: number;
  /** The properties of a map, nested ones included. */
  readonly mapSize: number;
  /** The variables in scope at one time in one function. */
  readonly variables: number;
  /** The functions and closures that a script defines. */
  readonly functions: number;
  /** The imports of one run. */
  readonly modules: number;
  /** The length of a script, in UTF-16 code units. */
  readonly sourceSize: number;
  /**
   * @internal
   * What a run may allocate before it reads `memoryBytes`, where that is costly to find.
   */
  readonly unaskedBytes?: number;
}

export const DEFAULT_LIMITS: Limits = {
  timeMs: 5000,
  memoryBytes: 256 * 2 ** 20,
  operations: Infinity,
  callDepth: 64,
  exprDepth: 64,
  stringSize: Infinity,
  arraySize: Infinity,
  mapSize: Infinity,
  variables: Infinity,
  functions: Infinity,
  modules: Infinity,
  sourceSize: 2 ** 21,
};

/** Limits whose memory is found when a run first needs to know. It must come to a mebibyte at least. */
export function withLateMemory(limits: Limits, find: () => number): Limits {
  let bytes: number | undefined;
  return Object.freeze({
    ...limits,
    unaskedBytes: 2 ** 20,
    get memoryBytes(): number {
      bytes ??= find();
      return bytes;
    },
  });
}
