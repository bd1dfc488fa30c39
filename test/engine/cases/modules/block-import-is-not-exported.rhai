import "geometry" as g;
g::triangle::CORNERS

// expect: a triangle has 3 corners
// expect error: VariableNotFound 2:1 Variable not found: g::triangle::CORNERS
