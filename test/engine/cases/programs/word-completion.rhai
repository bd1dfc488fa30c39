fn learn(word) {
    if word.is_empty {
        this.uses = (this.uses ?? 0) + 1;
        return;
    }
    let letter = word[0..1];
    if letter !in this.next { this.next[letter] = #{ next: #{} }; }
    this.next[letter].learn(word.sub_string(1));
}

fn collect(node, prefix) {
    let found = if "uses" in node { [`${prefix}:${node.uses}`] } else { [] };
    for letter in node.next.keys() { found += collect(node.next[letter], prefix + letter); }
    found
}

fn complete(node, prefix) {
    for c in prefix { node = node.next[c.to_string()] ?? return []; }
    collect(node, prefix)
}

let trie = #{ next: #{} };
for word in "tea ten team tea to té inn in".split() { trie.learn(word); }
for prefix in ["te", "t", "in", "x"] { print(complete(trie, prefix)); }

// expect: ["tea:2", "team:1", "ten:1"]
// expect: ["tea:2", "team:1", "ten:1", "to:1", "té:1"]
// expect: ["in:1", "inn:1"]
// expect: []
