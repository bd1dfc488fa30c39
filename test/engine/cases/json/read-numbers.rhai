parse_json(#"{ "big": 9007199254740993, "whole": 3.0, "exp": 1e2 }"#)

// expect value: map #{"big": 9007199254740993, "exp": 100.0, "whole": 3.0}
