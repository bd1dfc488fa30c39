// Fills a dynamic programming table to find the edit distance of two strands of DNA.

fn strand(length, seed) {
    let bases = ['A', 'C', 'G', 'T'];
    let result = [];
    while result.len() < length {
        seed = (seed * 75 + 74) % 65537;
        result += bases[seed % 4];
    }
    return result;
}

fn editDistance(a, b) {
    let table = [];
    for i in 0..=a.len() {
        let row = [];
        row.pad(b.len() + 1, 0);
        row[0] = i;
        table.push(row);
    }
    for j in 0..=b.len() {
        table[0][j] = j;
    }
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let cost = if a[i - 1] == b[j - 1] { 0 } else { 1 };
            let gap = min(table[i - 1][j], table[i][j - 1]) + 1;
            table[i][j] = min(gap, table[i - 1][j - 1] + cost);
        }
    }
    return table[-1][-1];
}

editDistance(strand(550, 1), strand(550, 2))
