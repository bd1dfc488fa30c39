fn fetch(key, compute) {
    let at = this.recent.index_of(|known| known == key);
    if at >= 0 {
        this.recent.remove(at);
        this.hits += 1;
    } else {
        if this.recent.len == this.capacity { this.entries.remove(this.recent.shift()); }
        this.entries[key] = compute.call(key);
    }
    this.recent.push(key);
    this.entries[key]
}

let computed = [];
let shout = |key| {
    computed.push(key);
    key.to_upper()
};

let cache = #{ capacity: 3, recent: [], entries: #{}, hits: 0 };
let answers = "";
for key in "a b c a d b a e a".split() { answers += cache.fetch(key, shout); }
print(answers);
print(computed);
cache

// expect: ABCADBAEA
// expect: ["a", "b", "c", "d", "b", "e"]
// expect value: map #{"capacity": 3, "entries": #{"a": "A", "b": "B", "e": "E"}, "hits": 3, "recent": ["b", "e", "a"]}
