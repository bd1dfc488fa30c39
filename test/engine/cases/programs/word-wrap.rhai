fn wrap(text, width) {
    let lines = [];
    let line = "";
    for word in text.split() {
        while word.len > width {
            if line != "" { lines.push(line); line = ""; }
            lines.push(word[0..width]);
            word.crop(width);
        }
        if line == "" {
            line = word;
        } else if line.len + 1 + word.len <= width {
            line += ' ' + word;
        } else {
            lines.push(line);
            line = word;
        }
    }
    if line != "" { lines.push(line); }
    lines
}

for line in wrap("The naïve ferry 🚢 crossed   an extraordinarily-choppy strait at dawn", 14) {
    line.pad(14, '.');
    print(`|${line}|`);
}

// expect: |The naïve.....|
// expect: |ferry 🚢.......|
// expect: |crossed an....|
// expect: |extraordinaril|
// expect: |y-choppy......|
// expect: |strait at dawn|
