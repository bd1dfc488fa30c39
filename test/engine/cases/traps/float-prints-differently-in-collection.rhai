`${1e15} ${[1e15]}`

// expect value: string "1e15 [1000000000000000.0]"
