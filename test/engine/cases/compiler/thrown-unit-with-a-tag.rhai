let nothing = ();
nothing.tag = 1;
throw nothing;
// expect error: Runtime 3:1 Runtime error
