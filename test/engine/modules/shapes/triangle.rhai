fn area(side) { side * side / 2 }
export const CORNERS = 3;
