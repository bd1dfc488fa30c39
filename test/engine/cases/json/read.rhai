parse_json(#"{ "a": 1, "b": -2.5, "c": [true, null, "x"], "d": { "e": {} } }"#)

// expect value: map #{"a": 1, "b": -2.5, "c": [true, (), "x"], "d": #{"e": #{}}}
