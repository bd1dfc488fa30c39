let n = 0;
!n

// expect error: FunctionNotFound 2:1 Function not found: ! (i64)
