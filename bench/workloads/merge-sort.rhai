// Sorts by splitting and merging, passing arrays into functions and getting new ones back.

fn merge(left, right) {
    let merged = [];
    while !left.is_empty() && !right.is_empty() {
        if left[0] <= right[0] { merged.push(left.shift()); } else { merged.push(right.shift()); }
    }
    merged + left + right
}

fn merge_sort(items) {
    if items.len() <= 1 { return items; }
    let middle = items.len() / 2;
    merge(merge_sort(items.extract(0, middle)), merge_sort(items.extract(middle)))
}

let checksum = 0;
for round in 1..=60 {
    let items = [];
    for i in 0..1500 { items.push((i * 7919 + round * 31) % 10007); }
    for (value, rank) in merge_sort(items) { checksum = (checksum + value * rank) % 1_000_003; }
}
checksum
