fn area(side) { side * side }
export const CORNERS = 4;
