let n = 1;
`\${n} is ${n}`

// expect value: string "${n} is 1"
