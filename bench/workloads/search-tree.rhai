// Inserts keys into a binary search tree of maps, then measures it.

fn add(key) {
    if this?.key == () {
        this = #{ key: key, count: 1, left: (), right: () };
    } else if key < this.key {
        this.left.add(key);
    } else if key > this.key {
        this.right.add(key);
    } else {
        this.count += 1;
    }
}

fn height() {
    if this?.key == () { return 0; }
    1 + max(this.left.height(), this.right.height())
}

fn total() {
    if this?.key == () { return 0; }
    this.key * this.count + this.left.total() + this.right.total()
}

let root = ();
let seed = 2024;
for i in 0..25000 {
    seed = seed * 48271 % 2147483647;
    root.add(seed % 50000);
}

`height ${root.height()}, total ${root.total()}`
