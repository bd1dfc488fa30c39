export let a = 1;
export const B = 2;
export a as c;
a + B

// expect value: i64 3
