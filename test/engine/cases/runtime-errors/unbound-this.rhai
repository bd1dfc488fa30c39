fn read() { this.n }
read()

// expect error: UnboundThis 1:13 'this' not bound
// expect call: read 2:1
