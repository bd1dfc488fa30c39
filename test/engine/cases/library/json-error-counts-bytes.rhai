parse_json(#""\ué83d""#)

// expect error: Runtime 1:1 Runtime error: invalid escape at line 1 column 7
