;;let n = 1;;;
{ ; }
n

// expect value: i64 1
