fn visit(name) {
    switch this.state[name] {
        "done" => return,
        "open" => throw `cycle through ${name}`,
    }
    this.state[name] = "open";
    for needed in this.needs[name] ?? [] { this.visit(needed); }
    this.state[name] = "done";
    this.steps.push(name);
}

fn plan(needs) {
    let walk = #{ needs: needs, state: #{}, steps: [] };
    for name in needs.keys() { walk.visit(name); }
    walk.steps
}

let needs = #{ app: ["ui", "net"], ui: ["core", "fonts"], net: ["core"], docs: [] };
print(plan(needs));
needs.core = ["app"];
plan(needs)

// expect: ["core", "fonts", "ui", "net", "app", "docs"]
// expect error: Runtime 4:19 Runtime error: cycle through app
// expect call: visit 7:49
// expect call: visit 7:49
// expect call: visit 7:49
// expect call: visit 14:37
// expect call: plan 21:1
