['A', 'é', '😀'].map(|c| c.to_int())

// expect value: array [65, 233, 128512]
