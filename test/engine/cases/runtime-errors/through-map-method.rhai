let m = #{ run: || this.missing.field };
m.run()

// expect error: DotExpr 1:33 Unknown property 'field' - a getter is not registered for type '()'
// expect call: anon 2:3
