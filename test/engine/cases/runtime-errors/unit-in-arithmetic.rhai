let m = #{};
m.price + 1

// expect error: FunctionNotFound 2:9 Function not found: + ((), i64)
