// Computes CRC-32 and FNV-1a over a buffer, with products that pass 53 bits.

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const table = [];
  for (let n = 0; n < 256; n++) {
    let c = n;
    for (let k = 0; k < 8; k++) c = c & 1 ? 0xedb88320 ^ (c >>> 1) : c >>> 1;
    table.push(c);
  }
  const data = [];
  for (let i = 0; i < 2048; i++) data.push((i * i + 17 * i) & 0xff);
  let crc = 0xffffffff;
  let fnv = 0x811c9dc5;
  for (let pass = 0; pass < 400; pass++) {
    for (const byte of data) {
      crc = table[(crc ^ byte) & 0xff] ^ (crc >>> 8);
      fnv = Math.imul(fnv ^ byte, 0x01000193);
    }
  }
  return `${(~crc >>> 0).toString(16)} ${(fnv >>> 0).toString(16)}`;
}
