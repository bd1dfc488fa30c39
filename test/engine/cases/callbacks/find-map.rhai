let a = [#{}, #{ id: 4 }, #{ id: 6 }];
[a.find_map(|m| m.id), a.find_map(|| this.id, -1), a.find_map(|m, i| m.none)]

// expect value: array [4, 6, ()]
