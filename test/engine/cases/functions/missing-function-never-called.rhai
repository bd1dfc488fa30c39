fn never() { missing(unknown) }
"fine"

// expect value: string "fine"
