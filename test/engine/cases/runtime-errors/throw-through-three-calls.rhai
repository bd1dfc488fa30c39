fn third(n) { throw n; }
fn second(n) { third(n + 1) }
fn first() {
    second(1) + 1
}
first()

// expect error: Runtime 1:15 Runtime error: 2
// expect call: third 2:16
// expect call: second 4:5
// expect call: first 6:1
