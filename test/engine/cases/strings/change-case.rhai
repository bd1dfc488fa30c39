let s = "Straße ΣΑΣ";
print([s.to_upper(), s.to_lower()]);
s.make_lower();
print(s);
s.make_upper();
s

// expect: ["STRASSE ΣΑΣ", "straße σας"]
// expect: straße σας
// expect value: string "STRASSE ΣΑΣ"
