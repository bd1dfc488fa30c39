[()].for_each(Fn("max").curry(2))

// expect error: FunctionNotFound 1:6 Function not found: max (i64, (), i64)
// expect call: for_each 1:6
