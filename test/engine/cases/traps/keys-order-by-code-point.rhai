#{ "9": 1, "10": 2, "😀": 3, "\uFFFD": 4, b: 5, B: 6 }.keys()

// expect value: array ["10", "9", "B", "b", "�", "😀"]
