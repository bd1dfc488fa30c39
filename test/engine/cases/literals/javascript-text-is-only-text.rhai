let s = "\"); throw 1; (\" */ \u2028 </script>";
#{ "\"]; x[\"": s.len() }

// expect value: map #{"\"]; x[\"": 30}
