print(#{ "k\"": "line\nbreak \\ é😀\t" }.to_json());

// expect: {"k\"":"line\nbreak \\ é😀\t"}
