let c = 'q';
c.make_upper();
`${c} ${'É'.to_lower()} ${'ß'.to_upper()} ${'1'.to_upper()}`

// expect value: string "Q é ß 1"
