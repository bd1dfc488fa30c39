let s = ##"open"#;

// expect error: Parsing 1:9 Syntax error: Open string is not terminated
