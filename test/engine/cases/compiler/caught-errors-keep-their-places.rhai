fn share(a, b) { a / b }
fn read(text) { parse_int(text) }
for f in 0..4 {
    try {
        switch f { 0 => 7 % f, 1 => share(7, f - 1), 2 => read("seven"), _ => parse_float("") }
    } catch (e) {
        print(e);
    }
}
try { parse_float("inf") > 0.0; print("read") } catch { print("refused") }
// expect: #{"error": "ErrorArithmetic", "line": 5, "message": "Modulo division by zero or overflow: 7 % 0", "position": 27}
// expect: #{"error": "ErrorInFunctionCall", "function": "share", "line": 5, "message": "Division by zero: 7 / 0 (line 1, position 20)\nin call to function 'share'", "position": 37, "source": ""}
// expect: #{"error": "ErrorInFunctionCall", "function": "read", "line": 5, "message": "Error parsing integer number 'seven': invalid digit found in string (line 2, position 17)\nin call to function 'read'", "position": 59, "source": ""}
// expect: #{"error": "ErrorArithmetic", "line": 5, "message": "Error parsing floating-point number '': cannot parse float from empty string", "position": 79}
// expect: read
