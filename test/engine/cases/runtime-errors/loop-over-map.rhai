let m = #{ a: 1 };
for entry in m { print(entry); }

// expect error: For 2:14 For loop expects iterable type
