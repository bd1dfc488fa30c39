[0, false, "", [], ()].map(|v| v ?? "fallback")

// expect value: array [0, false, "", [], "fallback"]
