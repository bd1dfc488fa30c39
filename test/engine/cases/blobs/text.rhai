let b = "né😀".to_blob();
print([b.len(), b.to_array(), b.as_string()]);
b.truncate(2);
b.as_string()

// expect: [7, [110, 195, 169, 240, 159, 152, 128], "né😀"]
// expect value: string "n�"
