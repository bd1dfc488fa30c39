/* Assembles a WASI command byte by byte, so that the tests need no compiler. */

const size = (length: number): number[] => (length < 128 ? [length] : [(length & 127) | 128, length >> 7]);
const sized = (bytes: number[]): number[] => [...size(bytes.length), ...bytes];
const vector = (items: number[][]): number[] => [items.length, ...items.flat()];
const section = (id: number, items: number[][]): number[] => [id, ...sized(vector(items))];
const name = (text: string): number[] => sized([...Buffer.from(text)]);

const I32 = 0x7f;
const signature = (params: number, results: number): number[] => [
  0x60,
  ...sized(Array(params).fill(I32)),
  ...sized(Array(results).fill(I32)),
];
const constant = (value: number): number[] => [0x41, value];
const call = (index: number, ...args: number[]): number[] => [...args.flatMap(constant), 0x10, index];
const [DROP, STORE, END] = [[0x1a], [0x36, 2, 0], [0x0b]];

/** Writes its arguments or its environment, each ended by a NUL, and exits with `code`. */
export function wasiModule(subject: "args" | "environ", code: number): Uint8Array {
  const imports = [
    [`${subject}_sizes_get`, 0],
    [`${subject}_get`, 0],
    ["fd_write", 1],
    ["proc_exit", 2],
  ] as const;
  // Memory holds one iovec at 0, the table of pointers at 16, and the text at 4096.
  const text = [0x41, 0x80, 0x20];
  const body = [
    [...call(0, 8, 4), ...DROP],
    [...constant(16), ...text, ...call(1), ...DROP],
    [...constant(0), ...text, ...STORE],
    [...call(2, 1, 0, 1, 8), ...DROP],
    [...call(3, code), ...END],
  ];
  return Uint8Array.from([
    ...Buffer.from("\0asm\x01\0\0\0"),
    ...section(1, [signature(2, 1), signature(4, 1), signature(1, 0), signature(0, 0)]),
    ...section(
      2,
      imports.map(([field, type]) => [...name("wasi_snapshot_preview1"), ...name(field), 0, type]),
    ),
    ...section(3, [[3]]),
    ...section(5, [[0, 1]]),
    ...section(7, [
      [...name("memory"), 2, 0],
      [...name("_start"), 0, 4],
    ]),
    ...section(10, [sized([0, ...body.flat()])]),
  ]);
}
