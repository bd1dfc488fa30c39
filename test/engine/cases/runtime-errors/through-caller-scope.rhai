fn use_it() { absent }
use_it!()

// expect error: VariableNotFound 1:15 Variable not found: absent
// expect call: use_it 2:1
