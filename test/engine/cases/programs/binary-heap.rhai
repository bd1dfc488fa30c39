fn swap(i, j) {
    let held = this[i];
    this[i] = this[j];
    this[j] = held;
}

fn enqueue(job) {
    this.push(job);
    let i = this.len - 1;
    while i > 0 && this[i].due < this[(i - 1) / 2].due {
        this.swap(i, (i - 1) / 2);
        i = (i - 1) / 2;
    }
}

fn dequeue() {
    this.swap(0, -1);
    let first = this.pop();
    let i = 0;
    loop {
        let least = i;
        for child in [2 * i + 1, 2 * i + 2] {
            if child < this.len && this[child].due < this[least].due { least = child; }
        }
        if least == i { break first; }
        this.swap(i, least);
        i = least;
    }
}

let heap = [];
for (due, id) in [50, 20, 90, 10, 70, 30, 60] { heap.enqueue(#{ id: id, due: due }); }
let saved = heap;
while !heap.is_empty { print(heap.dequeue()); }
saved.map(|| this.due)

// expect: #{"due": 10, "id": 3}
// expect: #{"due": 20, "id": 1}
// expect: #{"due": 30, "id": 5}
// expect: #{"due": 50, "id": 0}
// expect: #{"due": 60, "id": 6}
// expect: #{"due": 70, "id": 4}
// expect: #{"due": 90, "id": 2}
// expect value: array [10, 20, 30, 50, 70, 90, 60]
