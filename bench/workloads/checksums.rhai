// Computes CRC-32 and FNV-1a over a buffer, with products that pass 53 bits.

let table = [];
for n in 0..256 {
    let c = n;
    for k in 0..8 {
        c = if (c & 1) == 1 { 0xEDB88320 ^ (c >> 1) } else { c >> 1 };
    }
    table.push(c);
}

let data = [];
for i in 0..2048 { data.push((i * i + 17 * i) & 0xFF); }

let crc = 0xFFFFFFFF;
let fnv = 0x811C9DC5;
for pass in 0..400 {
    for byte in data {
        crc = table[(crc ^ byte) & 0xFF] ^ (crc >> 8);
        fnv = ((fnv ^ byte) * 0x01000193) & 0xFFFFFFFF;
    }
}

to_hex(crc ^ 0xFFFFFFFF) + " " + to_hex(fnv)
