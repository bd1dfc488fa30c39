fn grown() { this.push(0); this }
fn make() { [1] }
[make().grown(), [2].grown().grown()]

// expect value: array [[1, 0], [2, 0, 0]]
