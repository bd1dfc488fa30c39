let s = "a😀";
s.replace("", "-");
s

// expect value: string "-a-😀-"
