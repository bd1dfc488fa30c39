"t\t n\n r\r q\" b\\ x\x41 u\u00e9 U\U0001F680"

// expect value: string "t\t n\n r\r q\" b\\ xA ué U🚀"
