parse_json(#"{ "s": "a\n\"b\" \u00e9" }"#).s

// expect value: string "a\n\"b\" é"
