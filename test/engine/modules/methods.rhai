fn int.squared() { this * this }
fn array.push_twice(v) { this.push(v); this.push(v); }
fn untyped() { this }
