// Sends an array through map, filter, sort and reduce with capturing closures.

let readings = [];
for i in 0..2000 { readings.push(i * 7919 % 1009); }

let checksum = 0;
for pass in 1..=60 {
    let divisor = pass % 3 + 2;
    let kept = readings
        .map(|r| (r * pass + 13) % 997)
        .filter(|r| r % divisor == 0);
    kept.sort(|a, b| b - a);
    let weighted = kept.map(|r, rank| r * (rank + 1)).reduce(|sum, r| sum + r, 0);
    if kept.some(|r| r > 990) { weighted += 1; }
    checksum = (checksum * 31 + weighted) % 1_000_000_007;
}
checksum
