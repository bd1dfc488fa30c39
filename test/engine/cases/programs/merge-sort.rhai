fn merge(left, right, before) {
    let merged = [];
    while !left.is_empty && !right.is_empty {
        merged.push(if before.call(right[0], left[0]) { right.shift() } else { left.shift() });
    }
    merged + left + right
}

fn sorted(list, before) {
    if list.len < 2 { return list; }
    let right = list.split(list.len / 2);
    merge(sorted(list, before), sorted(right, before), before)
}

let comparisons = 0;
let numbers = [38, -4, 17, 0, 99, 17, 5, -20, 61];
print(sorted(numbers, |a, b| { comparisons += 1; a < b }));
print(`${comparisons} comparisons, input still ${numbers}`);

let birds = ["wren", "kingfisher", "owl", "crow", "heron", "jay"];
sorted(birds, |a, b| a.len < b.len)

// expect: [-20, -4, 0, 5, 17, 17, 38, 61, 99]
// expect: 20 comparisons, input still [38, -4, 17, 0, 99, 17, 5, -20, 61]
// expect value: array ["owl", "jay", "wren", "crow", "heron", "kingfisher"]
