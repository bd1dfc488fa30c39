// Integrates a falling body's speed, passing floats through several small functions.

fn clamp(value, low, high) {
    if value < low { low } else if value > high { high } else { value }
}

fn lerp(a, b, t) { a + (b - a) * t }

fn acceleration(time, speed) {
    let drag = lerp(0.002, 0.3, clamp((time - 40.0) / 25.0, 0.0, 1.0));
    9.81 - drag * speed * speed.abs()
}

fn step(time, speed, h) {
    let k1 = acceleration(time, speed);
    let k2 = acceleration(time + h / 2.0, speed + h * k1 / 2.0);
    let k3 = acceleration(time + h / 2.0, speed + h * k2 / 2.0);
    let k4 = acceleration(time + h, speed + h * k3);
    speed + h * (k1 + 2.0 * k2 + 2.0 * k3 + k4) / 6.0
}

let steps = 60000;
let h = 100.0 / steps.to_float();
let speed = 0.0;
let distance = 0.0;
for i in 0..steps {
    speed = step(i.to_float() * h, speed, h);
    distance += speed * h;
}
to_int(round(distance * 1000.0))
