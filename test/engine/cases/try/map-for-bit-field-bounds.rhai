let n = 1;
try { n[70]; } catch (e) { print(e); }

// expect: #{"error": "ErrorBitFieldBounds", "index": 70, "length": 64, "line": 2, "message": "Bit-field index 70 out of bounds: only 64 bits in bit-field", "position": 9}
