let s = "north \
         south\
            east";
s

// expect value: string "north south   east"
