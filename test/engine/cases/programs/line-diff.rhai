fn diff(old, now) {
    let row = [];
    row.pad(now.len + 1, 0);
    let common = [];
    common.pad(old.len + 1, row);
    for i in range(old.len - 1, -1, -1) {
        for j in range(now.len - 1, -1, -1) {
            common[i][j] = if old[i] == now[j] {
                common[i + 1][j + 1] + 1
            } else {
                max(common[i + 1][j], common[i][j + 1])
            };
        }
    }

    let i = 0;
    let j = 0;
    while i < old.len || j < now.len {
        if old.get(i) == now.get(j) {
            print("= " + old[i]);
            i += 1;
            j += 1;
        } else if j == now.len || (i < old.len && common[i + 1][j] >= common[i][j + 1]) {
            print("- " + old[i]);
            i += 1;
        } else {
            print("+ " + now[j]);
            j += 1;
        }
    }
    common[0][0]
}

diff("wash chop fry salt serve".split(), "wash peel chop boil salt".split())

// expect: = wash
// expect: + peel
// expect: = chop
// expect: - fry
// expect: + boil
// expect: = salt
// expect: - serve
// expect value: i64 3
