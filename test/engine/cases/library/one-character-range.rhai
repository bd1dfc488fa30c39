// differs: the reference gives an empty string
"hello"[1..=1]

// expect value: string "e"
