"a ""quoted"" word"

// expect value: string "a \"quoted\" word"
