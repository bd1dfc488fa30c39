let m = #{};
m.user.name

// expect error: DotExpr 2:8 Unknown property 'name' - a getter is not registered for type '()'
