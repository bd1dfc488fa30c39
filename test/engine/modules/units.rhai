export const METRES_PER_KM = 1000;
export let names = ["m", "km"];

let hidden = "not exported";
let precision = 2;
export precision as digits;
export precision as places;

fn to_metres(km) { km * factor() }
fn to_metres(km, metres) { to_metres(km) + metres }
fn with_constant(km) { km * global::METRES_PER_KM }
fn read_variable() { hidden }
private fn factor() { 1000 }
