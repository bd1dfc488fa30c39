`say ``hi`` twice`

// expect value: string "say `hi` twice"
