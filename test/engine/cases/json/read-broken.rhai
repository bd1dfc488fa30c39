parse_json(#"{ "a": }"#)

// expect error: Runtime 1:1 Runtime error: expected value at line 1 column 8
