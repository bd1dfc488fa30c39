try { throw "first"; } catch { print("seen"); throw; }

// expect: seen
// expect error: Runtime 1:47 Runtime error: first
