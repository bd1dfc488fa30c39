let b = "01234567".to_blob();
print([b.extract(6), b.extract(1..3), b.split(6), b.drain(0, 1), b.retain(1..=3)]);
b.splice(1, 1, blob(2));
b

// expect: [[3637], [3132], [3637], [30], [3135]]
// expect value: blob [32000034]
