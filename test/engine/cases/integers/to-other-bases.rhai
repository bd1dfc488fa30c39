[255.to_hex(), 8.to_octal(), 5.to_binary(), (-1).to_hex(), (-2).to_octal()]

// expect value: array ["ff", "10", "101", "ffffffffffffffff", "1777777777777777777776"]
