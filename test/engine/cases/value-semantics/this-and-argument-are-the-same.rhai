fn absorb(other) { this.push(0); this.push(other.len()); }
let a = [1];
a.absorb(a);
a

// expect value: array [1, 0, 1]
