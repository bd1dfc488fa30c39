let words = ["a"];
words
    .map(|w| w + "!")
    .shuffle()
    .len()

// expect error: FunctionNotFound 4:6 Function not found: shuffle (array)
