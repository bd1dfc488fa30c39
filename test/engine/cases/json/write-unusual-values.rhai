print(#{ b: blob(2, 1), d: parse_decimal("1.50"), big: 9223372036854775807, e: 1e21 }.to_json());

// expect: {"b":[1,1],"big":9223372036854775807,"d":1.5,"e":1e+21}
