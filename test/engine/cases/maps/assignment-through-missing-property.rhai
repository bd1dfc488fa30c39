let m = #{};
m.a.b = 1;

// expect error: DotExpr 2:5 No writable property 'b' - a setter is not registered for type '()' to handle 'i64'
