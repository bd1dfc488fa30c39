fn deep() { try { exit(7); } catch { print("caught"); } }
deep();
print("unreached");

// expect value: i64 7
