fn describe() { `I am ${this.name}` }
let m = #{ name: "Io", hello: Fn("describe") };
m.hello()

// expect value: string "I am Io"
