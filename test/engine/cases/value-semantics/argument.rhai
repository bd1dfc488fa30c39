fn spoil(m) { m.list[0] = "spoilt"; m.extra = 1; m }
let m = #{ list: [1] };
[spoil(m), m]

// expect value: array [#{"extra": 1, "list": ["spoilt"]}, #{"list": [1]}]
