fn fields(line) {
    let found = [""];
    let quoted = false;
    let previous = ' ';
    for c in line {
        if c == '"' {
            if !quoted && previous == '"' { found[-1] += c; }
            quoted = !quoted;
        } else if c == ',' && !quoted {
            found.push("");
        } else {
            found[-1] += c;
        }
        previous = c;
    }
    found
}

let lines = #"item,note,count
bolt,"small, zinc",40
sign,"says ""open""",2
café,,7"#.split('\n');

let header = fields(lines.shift());
let rows = lines.map(|line| {
    let row = #{};
    for (value, i) in fields(line) { row[header[i]] = value; }
    row
});
for row in rows { print(row); }
rows.reduce(|total, row| total + parse_int(row.count), 0)

// expect: #{"count": "40", "item": "bolt", "note": "small, zinc"}
// expect: #{"count": "2", "item": "sign", "note": "says \"open\""}
// expect: #{"count": "7", "item": "café", "note": ""}
// expect value: i64 49
