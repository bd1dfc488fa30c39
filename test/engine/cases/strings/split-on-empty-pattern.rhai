"a😀".split("")

// expect value: array ["", "a", "😀", ""]
