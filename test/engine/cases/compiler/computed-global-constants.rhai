const SIDES = 4;
const TURN = 2.0 * PI() / SIDES;
const LARGE = SIDES ** 30;
fn corner(n) { [(n * global::TURN).round(), global::LARGE + n] }
corner(3)
// expect value: array [5.0, 1152921504606846979]
