let n = 5;
[`${n}`, `${'c'}`, `${()}`, "${n}"]

// expect value: array ["5", "c", "", "${n}"]
