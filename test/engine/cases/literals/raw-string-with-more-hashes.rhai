##"ends "# not here"##

// expect value: string "ends \"# not here"
