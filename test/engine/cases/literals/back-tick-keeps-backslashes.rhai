`a\nb "c" $d {e}`

// expect value: string "a\\nb \"c\" $d {e}"
