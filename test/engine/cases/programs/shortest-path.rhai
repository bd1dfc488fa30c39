fn route(roads, from, to) {
    let best = #{};
    best[from] = #{ km: 0, path: [from] };
    let open = [from];
    while open.len > 0 {
        open.sort(|a, b| best[b].km - best[a].km);
        let town = open.pop();
        let exits = roads[town] ?? #{};
        for next in exits.keys() {
            let km = best[town].km + exits[next];
            if next !in best || km < best[next].km {
                best[next] = #{ km: km, path: best[town].path + [next] };
                if next !in open { open += next; }
            }
        }
    }
    best[to]
}

let roads = #{
    Ash: #{ Birch: 7, Cedar: 2 },
    Birch: #{ Elm: 1 },
    Cedar: #{ Birch: 3, Dale: 8 },
    Elm: #{ Dale: 2 },
};
print(route(roads, "Ash", "Dale"));
route(roads, "Dale", "Ash")?.km ?? "no route"

// expect: #{"km": 8, "path": ["Ash", "Cedar", "Birch", "Elm", "Dale"]}
// expect value: string "no route"
