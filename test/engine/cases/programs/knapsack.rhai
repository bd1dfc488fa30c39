fn pack(items, capacity) {
    let best = [];
    best.pad(capacity + 1, #{ worth: 0, names: [] });
    for item in items {
        for room in range(capacity, item.weight - 1, -1) {
            let option = best[room - item.weight];
            option.worth += item.worth;
            option.names.push(item.name);
            if option.worth > best[room].worth { best[room] = option; }
        }
    }
    best[-1]
}

let items = [
    #{ name: "tent", weight: 5, worth: 60 },
    #{ name: "stove", weight: 3, worth: 50 },
    #{ name: "rope", weight: 4, worth: 70 },
    #{ name: "torch", weight: 2, worth: 30 },
];
for capacity in [1, 5, 9, 14] { print(pack(items, capacity)); }

// expect: #{"names": [], "worth": 0}
// expect: #{"names": ["stove", "torch"], "worth": 80}
// expect: #{"names": ["stove", "rope", "torch"], "worth": 150}
// expect: #{"names": ["tent", "stove", "rope", "torch"], "worth": 210}
