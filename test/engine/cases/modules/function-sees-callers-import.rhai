fn corners() { shape::CORNERS }
{ import "shapes/square" as shape; print(corners()); }
{ import "shapes/triangle" as shape; print(corners()); }

// expect: 4
// expect: 3
