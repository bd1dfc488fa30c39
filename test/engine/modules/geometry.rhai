import "shapes/square" as square;
{
    import "shapes/triangle" as triangle;
    print(`a triangle has ${triangle::CORNERS} corners`);
}

fn cube_surface(side) { 6 * square::area(side) }
