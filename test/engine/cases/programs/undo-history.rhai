fn edit(change) {
    this.past.push(this.document);
    this.future.clear();
    this.document.call(change);
}

fn travel(from, to) {
    if this[from].is_empty { return false; }
    this[to].push(this.document);
    this.document = this[from].pop();
    true
}

let editor = #{ document: #{ title: "draft", lines: [] }, past: [], future: [] };
editor.edit(|| this.lines.push("first"));
editor.edit(|| this.lines[0].make_upper());
editor.edit(|| { this.title = "final"; this.lines += "second"; });
print(editor.document);

while editor.travel("past", "future") { print(editor.document); }
editor.travel("future", "past");
editor.edit(|| this.lines.insert(0, "zeroth"));
editor

// expect: #{"lines": ["FIRST", "second"], "title": "final"}
// expect: #{"lines": ["FIRST"], "title": "draft"}
// expect: #{"lines": ["first"], "title": "draft"}
// expect: #{"lines": [], "title": "draft"}
// expect value: map #{"document": #{"lines": ["zeroth", "first"], "title": "draft"}, "future": [], "past": [#{"lines": [], "title": "draft"}, #{"lines": ["first"], "title": "draft"}]}
