let a = 1; // to the end of the line
let b = /* inside */ 2;
/* outer /* nested */ still outer
   let a = 100; */
print("/* kept */ // kept");
a + b

// expect: /* kept */ // kept
// expect value: i64 3
