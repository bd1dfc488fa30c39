for i in range(0, 5, -1) { print(i); }
"done"

// expect value: string "done"
