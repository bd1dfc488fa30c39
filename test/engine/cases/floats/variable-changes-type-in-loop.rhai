let v = 7;
for i in 0..3 {
    print(v / 2);
    v = if i == 0 { 7.0 } else { 9 };
}

// expect: 3
// expect: 3.5
// expect: 4
