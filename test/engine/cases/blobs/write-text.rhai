let b = blob(6, 46);
b.write_ascii(0, 3, "aéb");
b.write_utf8(3..6, "éz");
b.as_string()

// expect value: string "ab.éz"
