try { print("before"); throw 1; print("after"); } catch { print("caught"); }
"done"

// expect: before
// expect: caught
// expect value: string "done"
