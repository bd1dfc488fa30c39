let n = 2;
`a${`b${n + 1}c`}d${ if n > 1 { `}` } else { "" } }`

// expect value: string "ab3cd}"
