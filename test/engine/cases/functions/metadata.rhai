/// Adds two things.
fn plus(a, b) { a + b }
private fn plus(a) { a }
[get_fn_metadata_list().len(), get_fn_metadata_list("plus", 2), get_fn_metadata_list("plus", 1), get_fn_metadata_list("none")]

// expect value: array [2, [#{"access": "public", "comments": ["/// Adds two things."], "is_anonymous": false, "name": "plus", "params": ["a", "b"]}], [#{"access": "private", "is_anonymous": false, "name": "plus", "params": ["a"]}], []]
