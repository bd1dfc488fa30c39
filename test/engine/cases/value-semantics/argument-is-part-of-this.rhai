fn swap(old) { this.list.push(2); old }
let m = #{ list: [1] };
[m.swap(m.list), m]

// expect value: array [[1], #{"list": [1, 2]}]
