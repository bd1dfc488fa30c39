// Integrates a falling body's speed, passing floats through several small functions.

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

function lerp(a, b, t) {
  return a + (b - a) * t;
}

function acceleration(time, speed) {
  const drag = lerp(0.002, 0.3, clamp((time - 40) / 25, 0, 1));
  return 9.81 - drag * speed * Math.abs(speed);
}

function step(time, speed, h) {
  const k1 = acceleration(time, speed);
  const k2 = acceleration(time + h / 2, speed + (h * k1) / 2);
  const k3 = acceleration(time + h / 2, speed + (h * k2) / 2);
  const k4 = acceleration(time + h, speed + h * k3);
  return speed + (h * (k1 + 2 * k2 + 2 * k3 + k4)) / 6;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const steps = 60000;
  const h = 100 / steps;
  let speed = 0;
  let distance = 0;
  for (let i = 0; i < steps; i++) {
    speed = step(i * h, speed, h);
    distance += speed * h;
  }
  return Math.round(distance * 1000);
}
