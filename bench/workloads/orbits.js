// Moves five bodies, each a map of floats, under gravity and reports their kinetic energy.

function body(mass, radius, speed, tilt) {
  return { mass, x: radius, y: 0, z: tilt, vx: 0, vy: speed, vz: 0 };
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const dz = a.z - b.z;
      const d2 = dx * dx + dy * dy + dz * dz;
      const pull = dt / (d2 * Math.sqrt(d2));
      const ma = a.mass * pull;
      const mb = b.mass * pull;
      a.vx -= dx * mb;
      a.vy -= dy * mb;
      a.vz -= dz * mb;
      b.vx += dx * ma;
      b.vy += dy * ma;
      b.vz += dz * ma;
    }
  }
  for (const b of bodies) {
    b.x += dt * b.vx;
    b.y += dt * b.vy;
    b.z += dt * b.vz;
  }
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const bodies = [
    body(100, 0, 0, 0),
    body(0.02, 4, 5, 0.1),
    body(0.05, -9, -3.3, 0.3),
    body(0.01, 16, 2.5, -0.2),
    body(0.03, -25, -2, 0.5),
  ];
  for (let step = 0; step < 10000; step++) advance(bodies, 0.01);
  let energy = 0;
  for (const b of bodies) energy += 0.5 * b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz);
  return Math.round(energy * 1e9);
}
