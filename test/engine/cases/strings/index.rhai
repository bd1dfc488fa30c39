let s = "a😀bç";
`${s[0]} ${s[1]} ${s[2]} ${s[-1]} ${s[-4]}`

// expect value: string "a 😀 b ç a"
