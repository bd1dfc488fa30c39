import "geometry" as g;
[g::cube_surface(2), g::square::area(3), g::square::CORNERS]

// expect: a triangle has 3 corners
// expect value: array [24, 9, 4]
